// Builds again whenever an input changes. It polls: the system's events are lost for files that are replaced by
// renaming, for folders that do not exist yet, and in containers and on network drives, and the inputs are few.
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { checkFunction, checkObject } from '../check/arguments.js';
import { build, checkBuildOptions, toPath } from './build.js';
import { CONFIG_NAMES, type BuildConfig } from './config/index.js';
import type { BuildOptions, BuildResult } from './types.js';

/** What {@link watch} takes. `force` holds for the first build alone. */
export interface WatchOptions extends BuildOptions {
  /** Ends the watch, and stops a build that is running. */
  signal?: AbortSignal | undefined;
  /** Called as each build starts. */
  onStart?: (() => void) | undefined;
  /** Called after each build, also one in which jobs failed. */
  onResult: (result: BuildResult) => void;
  /** Called instead when a build cannot start, as with a mistake in the configuration. */
  onError: (error: Error) => void;
}

const POLL_MILLISECONDS = 100;
/** The pause is at least this many times as long as a look takes, however large the folders are. */
const IDLE_RATIO = 30;
/** How many more looks a build waits for inputs that keep changing. */
const MAX_SETTLING_LOOKS = 20;
/** A file's times come from a clock that can be a tick behind. */
const CLOCK_TICK_MILLISECONDS = 20;

interface Sighting {
  /** Differs after any change. */
  readonly state: string;
  readonly changedAt: number;
}

type Sightings = ReadonlyMap<string, Sighting>;

function attempt<Result>(call: () => Result): Result | undefined {
  try {
    return call();
  } catch {
    // The build says what is wrong with a file that cannot be read.
    return undefined;
  }
}

const statOf = (file: string): fs.Stats | undefined => attempt(() => fs.statSync(file, { throwIfNoEntry: false }));

/** Only the names, since each file in there that matters is an input itself. */
function seeFolder(folder: string, outputs: ReadonlySet<string>): Sighting {
  const names: string[] = [];
  let changedAt = 0;
  const places = [folder];
  const visited = new Set<string>();
  for (const place of places) {
    const real = attempt(() => fs.realpathSync.native(place)) ?? place;
    if (visited.has(real)) continue;
    visited.add(real);
    changedAt = Math.max(changedAt, statOf(place)?.ctimeMs ?? 0);
    for (const entry of attempt(() => fs.readdirSync(place, { withFileTypes: true })) ?? []) {
      const file = path.join(place, entry.name);
      if (entry.name.startsWith('.') || entry.name === 'node_modules' || outputs.has(file)) continue;
      (entry.isDirectory() || (entry.isSymbolicLink() && statOf(file)?.isDirectory()) ? places : names).push(file);
    }
  }
  return { state: names.sort().join('\0'), changedAt };
}

function see(input: string, outputs: ReadonlySet<string>): Sighting {
  const stats = statOf(input);
  if (stats?.isDirectory()) return seeFolder(input, outputs);
  if (!stats) return { state: 'absent', changedAt: statOf(path.dirname(input))?.ctimeMs ?? 0 };
  return { state: [stats.ino, stats.size, stats.mtimeMs, stats.ctimeMs].join(), changedAt: stats.ctimeMs };
}

/** An input that had not been seen before counts as changed if it is younger than `since`. */
const differ = (before: Sightings, after: Sightings, since = Infinity): boolean =>
  [...after].some(([input, { state, changedAt }]) =>
    before.has(input) ? before.get(input)?.state !== state : changedAt >= since,
  );

/** Waits for a change and then for quiet, so that a burst of saves is one build. Gives what it saw last. */
async function nextChange(
  look: () => Sightings,
  start: Sightings,
  hasChanged: boolean,
  signal: AbortSignal | undefined,
): Promise<Sightings> {
  let [last, pause, looksLeft] = [start, POLL_MILLISECONDS, MAX_SETTLING_LOOKS];
  for (;;) {
    await sleep(pause, undefined, { signal }).catch(() => undefined);
    if (signal?.aborted) return last;
    const began = performance.now();
    const seen = look();
    pause = Math.max(POLL_MILLISECONDS, IDLE_RATIO * (performance.now() - began));
    const isChanging = differ(last, seen);
    if (hasChanged && (!isChanging || --looksLeft === 0)) return seen;
    hasChanged ||= isChanging;
    last = seen;
  }
}

/** The files that are the configuration, or could become it. */
function configFiles(config: unknown, base: string): string[] {
  if (config !== undefined && typeof config !== 'string' && !(config instanceof URL)) return [];
  const place = path.resolve(base, toPath('config', config ?? '.'));
  return statOf(place)?.isDirectory() ? CONFIG_NAMES.map((name) => path.join(place, name)) : [place];
}

/**
 * Runs {@link build}, and again whenever the configuration's file, a font or a file of text changes, or a new file
 * appears where a glob or a font folder could take it in. Errors are reported, and the watch goes on.
 *
 * @param config As for {@link build}.
 * @returns Resolves when `signal` has ended the watch, and rejects when a callback throws.
 * @example
 * ```js
 * import { watch } from 'freetype-napi/build';
 *
 * const stop = new AbortController();
 * await watch(
 *   { outDir: 'out', atlases: { 'body.xml': { font: 'DejaVuSans.ttf' } } },
 *   { signal: stop.signal, onResult: () => stop.abort(), onError: console.error },
 * );
 * ```
 */
export async function watch(config: BuildConfig | string | URL | undefined, options: WatchOptions): Promise<void> {
  checkObject('the watch options', options);
  const { onStart, onResult, onError, ...rest } = options;
  const settings = checkBuildOptions(rest);
  const { base, signal } = settings;
  checkFunction('onResult', onResult);
  checkFunction('onError', onError);
  if (onStart !== undefined) checkFunction('onStart', onStart);

  let inputs: readonly string[] = [];
  const outputs = new Set<string>();
  const look = (): Sightings =>
    new Map([...configFiles(config, base), ...inputs].map((input) => [input, see(input, outputs)]));
  const hasEnded = (): boolean => signal?.aborted === true;

  for (let [before, force] = [look(), settings.force]; !hasEnded(); force = false) {
    const since = Date.now() - CLOCK_TICK_MILLISECONDS;
    onStart?.();
    const outcome = await build(config, { ...settings, force }).catch((error: unknown) => error as Error);
    if (hasEnded()) return;
    if ('outputs' in outcome) {
      inputs = outcome.inputs;
      for (const file of [...outcome.outputs.flatMap(({ files }) => files), ...outcome.removed]) outputs.add(file);
    }
    const after = look();
    if ('outputs' in outcome) onResult(outcome);
    else onError(outcome);
    before = await nextChange(look, after, differ(before, after, since), signal);
  }
}
