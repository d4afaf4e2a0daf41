import fs from 'node:fs';
import path from 'node:path';
import {
  checkBoolean,
  checkFunction,
  checkInstance,
  checkInteger,
  checkOptions,
  checkString,
} from '../check/arguments.js';
import { pathOfUrl } from '../host/host.js';
import { loadConfig, planJobs, type BuildConfig, type LoadedConfig } from './config/index.js';
import { Run } from './run/run.js';
import type { BuildOptions, BuildResult } from './types.js';

export const toPath = (name: string, value: unknown): string =>
  value instanceof URL ? pathOfUrl(value) : checkString(name, value);

export function checkBuildOptions(options: unknown): BuildOptions & { base: string } {
  const given = checkOptions('the build options', options, [
    'check',
    'force',
    'base',
    'threads',
    'signal',
    'onProgress',
  ]);
  const { threads, signal, onProgress } = given;
  return {
    check: checkBoolean('check', given.check ?? false),
    force: checkBoolean('force', given.force ?? false),
    base: path.resolve(toPath('base', given.base ?? '.')),
    threads: threads === undefined ? undefined : checkInteger('threads', threads, 1, 256),
    signal: signal === undefined ? undefined : checkInstance('signal', signal, AbortSignal, 'an AbortSignal'),
    onProgress:
      onProgress === undefined ? undefined : checkFunction('onProgress', onProgress as BuildOptions['onProgress']),
  };
}

const packageVersion = (): string =>
  (JSON.parse(fs.readFileSync(new URL('../../package.json', import.meta.url), 'utf8')) as { version: string }).version;

/**
 * Makes the outputs of a configuration whose fonts, characters, options or package version have changed, and removes
 * those that it made earlier and that are no longer asked for. It keeps its record in the folder `.freetype-napi`
 * beside the configuration.
 *
 * A job that fails leaves its earlier files as they were, and is reported in the result while the others go on.
 *
 * @param config A configuration, or the path of its file or of that file's folder. Default: `fonts.config.json`,
 *   `.js` or `.mjs` in the working folder.
 * @throws Before any work, for a mistake in the configuration, two jobs with one output, or an output that is an input.
 * @example
 * ```js
 * import { build } from 'freetype-napi/build';
 *
 * const { outputs } = await build({ outDir: 'out', atlases: { 'body.xml': { font: 'DejaVuSans.ttf', size: 24 } } });
 * for (const { error } of outputs) if (error) throw error;
 * ```
 */
export async function build(config?: BuildConfig | string | URL, options?: BuildOptions): Promise<BuildResult> {
  const settings = checkBuildOptions(options);
  const { base, signal } = settings;
  signal?.throwIfAborted();
  const isNamed = config === undefined || typeof config === 'string' || config instanceof URL;
  const source: LoadedConfig = isNamed
    ? await loadConfig(config && toPath('config', config), base)
    : { config, file: null, base };
  return new Run(source, planJobs(source), settings, packageVersion()).complete();
}
