import type { BuildOptions, BuildResult } from '../build/index.js';
import { failureOf, report } from './build-report.js';
import { messageOf, UsageError, warn, type Command } from './command.js';
import { formatHelp, parseFlags, switchFlag } from './flags.js';
import { withProgressBar } from './progress.js';
import { catchingSignals } from './signals.js';
import { numberFlag } from './values/quantities.js';

const FLAGS = {
  watch: { ...switchFlag('Builds again whenever an input or the configuration changes'), short: 'w' },
  check: switchFlag('Writes nothing, and fails if an output is out of date or a character is missing'),
  force: switchFlag('Builds every output, whatever the cache says'),
  threads: numberFlag('N', 'How many cores the jobs share (all)'),
};

const INTRODUCTION = `Usage: freetype-napi build [CONFIG] [OPTIONS]

Makes a project's atlases, subsets, map glyphs and web fonts, and on later runs only those whose inputs have changed.
CONFIG is a file, or a folder with fonts.config.json, fonts.config.js or fonts.config.mjs (the working folder):

  {
    "outDir": "public/fonts",
    "locales": ["en", "ja"],
    "atlases": {
      "body-{locale}.xml": { "font": ["Inter.ttf", "NotoSansJP.otf"], "size": 24, "strings": "locales/{locale}.json" }
    }
  }`;

/** The build has its own copy of each class, so its errors go by name. */
const isUsage = (error: unknown): boolean =>
  error instanceof Error && ['ConfigError', 'RangeError', 'TypeError'].includes(error.name);

async function buildOnce(config: string | undefined, options: BuildOptions): Promise<void> {
  const { build } = await import('../build/index.js');
  const result = await withProgressBar(options.check ? 'Checking' : 'Building', (show) =>
    catchingSignals(() => build(config, { ...options, onProgress: (done, total) => show?.({ done, total }) })),
  );
  const summary = report(result, options.check === true);
  const failure = failureOf(result, options.check === true);
  if (failure !== null) throw new Error(failure);
  console.error(summary);
}

async function keepBuilding(config: string | undefined, options: BuildOptions): Promise<void> {
  const { watch } = await import('../build/index.js');
  let lastWords = '';
  const onResult = (result: BuildResult): void => {
    const words = JSON.stringify([result.warnings, result.outputs.map((it) => [it.error?.message, it.missing])]);
    const hasNews = result.removed.length > 0 || result.outputs.some(({ changed }) => changed.length > 0);
    if (!hasNews && words === lastWords) return;
    lastWords = words;
    const summary = report(result, options.check === true);
    console.error(`${failureOf(result, options.check === true) ?? summary}. Watching for changes`);
  };
  const onError = (error: Error): void => {
    if (lastWords !== error.message) warn(`${error.message}\nWatching for changes`);
    lastWords = error.message;
  };
  await catchingSignals(() => watch(config, { ...options, onResult, onError }));
}

export const command: Command = {
  help: formatHelp(INTRODUCTION, { Options: FLAGS }),
  async run(args, signal) {
    const { values, positionals } = parseFlags(args, FLAGS);
    if (positionals.length > 1) throw new UsageError(`Name one configuration, not ${positionals.join(' and ')}`);
    const { watch, ...options } = values;
    try {
      await (watch ? keepBuilding : buildOnce)(positionals[0], { ...options, signal });
    } catch (error) {
      throw isUsage(error) ? new UsageError(messageOf(error), { cause: error }) : error;
    }
  },
};
