// Makes a job of each kind of entry.
import path from 'node:path';
import type { AtlasFileOptions, AtlasFormat, AtlasOptions } from '../../atlas/index.js';
import type { SubsetFormat } from '../../subset/index.js';
import { CHARACTER_FILES, omit, type Entry } from './entry.js';
import { faultAt, type KeyPath } from './errors.js';
import type { AtlasJob, MapJob, SubsetJob, WebFontsJob } from './jobs.js';
import { checkPath, listOf } from './scope.js';
import type { AtlasConfig, MapConfig, SubsetConfig, WebFontConfig, WebFontsConfig } from './types.js';

const ATLAS_FORMATS: Partial<Record<string, AtlasFormat>> = {
  '.fnt': 'fnt',
  '.xml': 'xml',
  '.bin': 'bin',
  '.json': 'json',
  '.csv': 'csv',
  '.c': 'lvgl',
  '.h': 'gfx',
  '.bdf': 'bdf',
};

const SUBSET_FORMATS: Partial<Record<string, SubsetFormat>> = {
  '.ttf': 'sfnt',
  '.otf': 'sfnt',
  '.woff': 'woff',
  '.woff2': 'woff2',
};

/** The compiler holds this to the type, so a new option cannot reach the wrong function. */
const FILE_OPTIONS = Object.keys({
  format: true,
  name: true,
  yOrigin: true,
  decimals: true,
  bpp: true,
  identifier: true,
  compress: true,
  prefilter: true,
  fastKerning: true,
  large: true,
  fallback: true,
  include: true,
  enableMacro: true,
  stride: true,
  align: true,
  signal: true,
} satisfies Record<keyof AtlasFileOptions, true>) as (keyof AtlasFileOptions)[];

const extensionOf = ({ name }: Entry): string => path.extname(name).toLowerCase();

function formatOf<Format>(entry: Entry, given: Format | undefined, formats: Partial<Record<string, Format>>): Format {
  const format = given ?? formats[extensionOf(entry)];
  if (format !== undefined) return format;
  throw faultAt(entry.keys, `End the name in one of ${Object.keys(formats).join(', ')}, or set "format"`);
}

/** What suits a format that holds its own pixels, as in the command `atlas`. */
function deviceDefaults({ format, bpp }: AtlasFileOptions): AtlasOptions {
  if (format === 'gfx' || format === 'bdf') return { hinting: 'mono', kerning: false };
  return format?.startsWith('lvgl') ? { hinting: bpp === 1 ? 'mono' : 'light' } : {};
}

export function atlasJob(entry: Entry, given: AtlasConfig): AtlasJob {
  if (extensionOf(entry) === '.png') {
    throw faultAt(entry.keys, 'Name the descriptor, like "font.fnt"; the PNG pages go beside it');
  }
  const all = entry.options(given, ['font', 'sheet', ...CHARACTER_FILES]);
  const options = omit(all, FILE_OPTIONS);
  const format = formatOf(entry, given.format, ATLAS_FORMATS);
  const fileOptions = { ...(omit(all, Object.keys(options)) as AtlasFileOptions), format };
  return {
    kind: 'atlas',
    ...entry.planned,
    fonts: entry.fonts(given.font),
    characters: entry.characters(given),
    options: {
      ...entry.language,
      ...((given.type ?? 'bitmap') === 'bitmap' && deviceDefaults(fileOptions)),
      ...options,
    },
    fileOptions,
  };
}

export function subsetJob(entry: Entry, given: SubsetConfig): SubsetJob {
  const format = formatOf(entry, given.format, SUBSET_FORMATS);
  if (format !== (SUBSET_FORMATS[extensionOf(entry)] ?? format)) {
    throw faultAt([...entry.keys, 'format'], `"${format}" contradicts the extension of ${entry.name}`);
  }
  return {
    kind: 'subset',
    ...entry.planned,
    font: entry.project.fontPaths.find(entry.single(checkPath(given.font, [...entry.keys, 'font']), 'font')),
    characters: entry.characters(given),
    options: { ...entry.options(given, ['font', ...CHARACTER_FILES]), format },
  };
}

export function mapJob(entry: Entry, given: MapConfig): MapJob {
  if (extensionOf(entry) === '.pbf') throw faultAt(entry.keys, 'Name the folder that the .pbf files go into');
  const starts = given.start === undefined ? null : [...new Set(listOf(given.start))];
  if (starts?.length === 0) throw faultAt([...entry.keys, 'start'], 'The list is empty');
  return {
    kind: 'map',
    ...entry.planned,
    fonts: entry.fonts(given.font),
    starts,
    options: { ...entry.language, ...entry.options(given, ['font', 'start']) },
  };
}

export function webFontsJob(entry: Entry, given: WebFontsConfig): WebFontsJob {
  if (extensionOf(entry) !== '.css') {
    throw faultAt(entry.keys, 'Name the style sheet, like "fonts.css"; the fonts go beside it');
  }
  const fallbackOf = ({ fallback }: Pick<WebFontConfig, 'fallback'>, keys: KeyPath): { fallback?: string } => {
    if (fallback === undefined || !/[/\\]|\.\w+$/.test(fallback)) return {};
    const name = entry.single(checkPath(fallback, [...entry.keys, ...keys]), ...keys);
    return { fallback: entry.project.fontPaths.find(name) };
  };
  const fonts = entry.listFonts<WebFontConfig>(given.font, ({ font }) => font);
  return {
    kind: 'webFonts',
    ...entry.planned,
    fonts: fonts.map(({ path, font, keys }) => ({
      ...(font && { ...entry.options(font, ['font'], ...keys), ...fallbackOf(font, [...keys, 'fallback']) }),
      font: path,
    })),
    characters: entry.characters(given),
    options: {
      ...(given.split && entry.language),
      ...entry.options(given, ['font', ...CHARACTER_FILES]),
      ...fallbackOf(given, ['fallback']),
    },
  };
}
