// Makes a job of each kind of entry.
import path from 'node:path';
import type { AtlasFileOptions } from '../../atlas/index.js';
import { DESCRIPTOR_FORMATS, DEVICE_FORMATS, deviceDefaults, SUBSET_FORMATS } from '../formats.js';
import { CHARACTER_FILES, omit, type Entry } from './entry.js';
import { faultAt, type KeyPath } from './errors.js';
import type { AtlasJob, MapJob, SubsetJob, WebFontsJob } from './jobs.js';
import { checkPath, listOf } from './scope.js';
import type { AtlasConfig, MapConfig, SubsetConfig, WebFontConfig, WebFontsConfig } from './types.js';

const ATLAS_FORMATS = new Map([...DESCRIPTOR_FORMATS, ...DEVICE_FORMATS]);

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

function formatOf<Format>(entry: Entry, given: Format | undefined, formats: ReadonlyMap<string, Format>): Format {
  const format = given ?? formats.get(extensionOf(entry));
  if (format !== undefined) return format;
  throw faultAt(entry.keys, `End the name in one of ${[...formats.keys()].join(', ')}, or set "format"`);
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
      ...deviceDefaults(format, given.bpp, given.type),
      ...options,
    },
    fileOptions,
  };
}

export function subsetJob(entry: Entry, given: SubsetConfig): SubsetJob {
  const format = formatOf(entry, given.format, SUBSET_FORMATS);
  if (format !== (SUBSET_FORMATS.get(extensionOf(entry)) ?? format)) {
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
