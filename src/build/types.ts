/** How one run of {@link build} goes. */
export interface BuildOptions {
  /** Writes and removes nothing, and reports what a build would change. Default `false`. */
  check?: boolean | undefined;
  /** Builds every output, whatever the cache says. Default `false`. */
  force?: boolean | undefined;
  /** The folder at which the paths of a configuration object start. Default: the working folder. */
  base?: string | URL | undefined;
  /** How many cores the jobs share. Default: all. */
  threads?: number | undefined;
  /** Stops the build, which rejects with the signal's reason. Finished outputs stay, and are not built again. */
  signal?: AbortSignal | undefined;
  /** Called as each job ends, with its result. */
  onProgress?: ((done: number, total: number, output: BuildOutput) => void) | undefined;
}

/**
 * - `'built'`: the job ran, and its files are up to date.
 * - `'current'`: its files were up to date already.
 * - `'stale'`: with `check`, a build would change its files.
 * - `'failed'`: see `error`. Its earlier files are as they were.
 */
export type BuildStatus = 'built' | 'current' | 'stale' | 'failed';

/** The result of one job: an atlas, a sheet of atlases, a subset, a map's glyph ranges or a set of web fonts. */
export interface BuildOutput {
  /** Where the configuration asks for it. */
  readonly key: string;
  /** What it is. */
  readonly kind: 'atlas' | 'sheet' | 'subset' | 'map' | 'webFonts';
  /** The locale that it is for, or `null`. */
  readonly locale: string | null;
  /** What became of it. */
  readonly status: BuildStatus;
  /** The absolute paths that the configuration names: each atlas's descriptor, the font, the folder or the style sheet. */
  readonly targets: readonly string[];
  /** The absolute paths of all its files. A file comes after those that it names. */
  readonly files: readonly string[];
  /** Those of `files` whose bytes this run changed, or with `check` would change. */
  readonly changed: readonly string[];
  /** The code points that were asked for and that no font has, ascending. */
  readonly missing: readonly number[];
  /** Sentences on what else was left out, such as tables that a subset dropped. */
  readonly warnings: readonly string[];
  /** Why it failed, in a message that starts with `key`; otherwise `null`. */
  readonly error: Error | null;
}

/** What {@link build} did. A job's failure is reported here, and does not reject. */
export interface BuildResult {
  /** The absolute path of the configuration's `outDir`. */
  readonly outDir: string;
  /** One for each job, in the configuration's order. */
  readonly outputs: readonly BuildOutput[];
  /** The absolute paths of the stale outputs that were removed, or with `check` would be. */
  readonly removed: readonly string[];
  /** The absolute paths of the files and folders that a change could come from, those that are missing too. */
  readonly inputs: readonly string[];
  /** Sentences on the build as a whole, such as a stale output that was kept because it had been edited. */
  readonly warnings: readonly string[];
}
