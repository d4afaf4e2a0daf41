// Turns a configuration into jobs, and refuses one whose outputs clash.
import path from 'node:path';
import { checkConfig, SHEET_OPTIONS } from './check.js';
import { Entry, omit, type Project } from './entry.js';
import { ConfigError, faultAt, formatKeyPath, suggest, type KeyPath } from './errors.js';
import type { AtlasJob, Job, LoadedConfig, Plan, SheetJob } from './jobs.js';
import { atlasJob, mapJob, subsetJob, webFontsJob } from './kinds.js';
import { displayPath } from './load.js';
import { checkLocales, checkOutputName, checkPath, FontPaths, forEachLocale, LOCALE } from './scope.js';
import type { AtlasConfig, BuildConfig } from './types.js';

/** An entry for each output of a section, in the section's order and then in that of the locales. */
function entriesOf<Given extends { locales?: readonly string[] | undefined }>(
  project: Project,
  section: keyof BuildConfig,
  entries: Readonly<Record<string, Given>> = {},
): [Entry, Given][] {
  return Object.entries(entries).flatMap(([key, given]) => {
    const keys = [section, key];
    const own = given.locales && checkLocales(given.locales, project.locales, [...keys, 'locales']);
    const locales = own ?? project.locales;
    return forEachLocale(checkOutputName(key, keys), locales, keys).map(([name, locale]): [Entry, Given] => [
      new Entry(project, keys, name, locale === null ? locales : [locale], locale !== null || own !== undefined),
      given,
    ]);
  });
}

const sheetName = (text: string, keys: KeyPath): string => checkOutputName(text, keys).replace(/\.png$/i, '');

/** The sheet's name as it is written, and with its locale filled in. */
function sheetOf(entry: Entry, given: AtlasConfig, sheet: string): [written: string, name: string] {
  const written = sheetName(sheet, [...entry.keys, 'sheet']);
  const name = entry.single(written, 'sheet');
  const misplaced = SHEET_OPTIONS.find((option) => given[option] !== undefined);
  if (misplaced) {
    throw faultAt(
      [...entry.keys, misplaced],
      `The pages are the sheet's, so set this in ${formatKeyPath(['sheets', sheet])}`,
    );
  }
  if (path.posix.relative(path.posix.dirname(name), entry.name).startsWith('../')) {
    throw faultAt(
      [...entry.keys, 'sheet'],
      `The pages of ${name} must lie beside ${entry.name}, or in a folder above it`,
    );
  }
  return [written, name];
}

/** A sheet stands where its first atlas does. */
function planAtlases(project: Project, { atlases, sheets = {} }: BuildConfig): (AtlasJob | SheetJob)[] {
  const options = new Map(Object.entries(sheets).map(([key, own]) => [sheetName(key, ['sheets', key]), omit(own, [])]));
  const jobs: (AtlasJob | SheetJob)[] = [];
  const byName = new Map<string, SheetJob & { atlases: AtlasJob[] }>();
  const used = new Set<string>();
  for (const [entry, given] of entriesOf(project, 'atlases', atlases)) {
    const atlas = atlasJob(entry, given);
    if (given.sheet === undefined) {
      jobs.push(atlas);
      continue;
    }
    const [written, name] = sheetOf(entry, given, given.sheet);
    used.add(written).add(name);
    let sheet = byName.get(name);
    if (!sheet) {
      const { planned } = new Entry(project, ['sheets', given.sheet], name, entry.locales, written.includes(LOCALE));
      sheet = { kind: 'sheet', ...planned, atlases: [], options: {} };
      byName.set(name, sheet);
      jobs.push(sheet);
    }
    sheet.atlases.push(atlas);
    Object.assign(sheet.options, options.get(written), options.get(name));
  }
  const unused = Object.keys(sheets).find((key) => !used.has(sheetName(key, [])));
  if (unused === undefined) return jobs;
  throw faultAt(['sheets', unused], `No atlas has this "sheet"; ${suggest(unused, [...used], 'sheets in use')}`);
}

function namedInputs(job: Exclude<Job, SheetJob>): string[] {
  const fonts = job.kind === 'subset' ? [job.font] : job.fonts.map((font) => ('path' in font ? font.path : font.font));
  if (job.kind === 'map') return fonts;
  const { base, strings, textFiles, charsets } = job.characters;
  const patterns = [...strings.map(({ pattern }) => pattern), ...textFiles];
  return [...fonts, ...charsets, ...patterns.map((pattern) => path.resolve(base, pattern))];
}

/** Names that differ only so are one file on Windows and macOS. */
const fold = (file: string): string => file.normalize().toLowerCase();

function refuseClashes(jobs: readonly Job[], file: string | null): void {
  const named = jobs.flatMap<Exclude<Job, SheetJob>>((job) => (job.kind === 'sheet' ? job.atlases : [job]));
  const inputs = new Map(
    named.flatMap((job) => namedInputs(job).map((input) => [fold(input), `an input of ${job.key}`])),
  );
  if (file !== null) inputs.set(fold(file), 'the configuration');
  const writers = new Map<string, Job>();
  for (const job of named) {
    const [other, input] = [writers.get(fold(job.output)), inputs.get(fold(job.output))];
    if (other) throw new ConfigError(`${job.key}: ${job.name} is also the output of ${other.key}`);
    if (input) throw new ConfigError(`${job.key}: Writing ${displayPath(job.output)} would destroy ${input}`);
    writers.set(fold(job.output), job);
  }
}

function plan({ config: given, file, base }: LoadedConfig): Plan {
  const config = checkConfig(given);
  if (config.outDir?.includes(LOCALE))
    throw faultAt(['outDir'], `Put ${LOCALE} in the outputs' names, like "${LOCALE}/body.xml"`);
  const outDir = path.resolve(base, checkPath(config.outDir ?? '.', ['outDir']));
  const locales = config.locales ? checkLocales(config.locales, [], ['locales']) : [];
  const project = { base: path.resolve(base), outDir, locales, fontPaths: new FontPaths(path.resolve(base)) };
  const jobs = [
    ...planAtlases(project, config),
    ...entriesOf(project, 'subsets', config.subsets).map((entry) => subsetJob(...entry)),
    ...entriesOf(project, 'maps', config.maps).map((entry) => mapJob(...entry)),
    ...entriesOf(project, 'webFonts', config.webFonts).map((entry) => webFontsJob(...entry)),
  ];
  refuseClashes(jobs, file);
  return { outDir, locales, jobs };
}

/** Checks a configuration, and lists its jobs. It opens no font, and reads no file. */
export function planJobs(loaded: LoadedConfig): Plan {
  try {
    return plan(loaded);
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error;
    throw new ConfigError(`${loaded.file === null ? 'The configuration' : displayPath(loaded.file)}: ${error.message}`);
  }
}
