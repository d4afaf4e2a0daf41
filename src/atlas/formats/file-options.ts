// What an atlas's files may be asked to be, and its checks.
import { checkSignal } from '../../addon/job.js';
import { checkChoice, checkInteger, checkOptions, checkString, rangeError } from '../../check/arguments.js';
import { fileName } from '../../host/host.js';
import { checkIdentifier } from './devices/c-source.js';
import { checkLvglOptions, type LvglFileOptions, type LvglSettings } from './devices/lvgl-options.js';
import type { YOrigin } from './msdf-bounds.js';

/**
 * - `'fnt'`, `'xml'`, `'bin'`, `'json'`: BMFont's text, XML, binary and JSON forms, with PNG pages.
 * - `'msdf-json'`, `'csv'`: the formats of msdf-atlas-gen, with one PNG page.
 * - `'lvgl'`, `'lvgl-bin'`, `'gfx'`, `'bdf'`: C source for LVGL 9, the file that its `lv_binfont_create` loads, a
 *   header for Adafruit GFX, and an X11 bitmap font. Each is one file that holds the pixels of a bitmap atlas.
 */
export type AtlasFormat = 'fnt' | 'xml' | 'bin' | 'json' | 'msdf-json' | 'csv' | 'lvgl' | 'lvgl-bin' | 'gfx' | 'bdf';

/** What {@link Atlas.toFiles} and {@link Atlas.write} take. */
export interface AtlasFileOptions extends LvglFileOptions {
  /** Default: `'xml'`, `'bin'`, `'json'` or `'csv'` for a descriptor with that extension, or else `'fnt'`. */
  format?: AtlasFormat | undefined;
  /**
   * The face name, under which engines register the font. `'csv'` has no place for one. Default: the first font's
   * family, or in a sheet the atlas's key.
   */
  name?: string | undefined;
  /** For msdf-atlas-gen's formats: where y is 0, and so whether it runs up or down. Default: `'bottom'`. */
  yOrigin?: 'bottom' | 'top' | undefined;
  /** For `'json'`: the digits after the decimal point in advances, kerning and line metrics, up to 6. Default: 0. */
  decimals?: number | undefined;
  /** For LVGL: bits of coverage for each pixel; 3 needs `compress`. Default: 4, or without `compress` 1 for an atlas with `hinting: 'mono'`. */
  bpp?: 1 | 2 | 3 | 4 | 8 | undefined;
  /** For `'lvgl'` and `'gfx'`: the font's name in C. Default: made from the file's name. */
  identifier?: string | undefined;
  /** Stops the work between two pages. The promise then rejects with the signal's reason. */
  signal?: AbortSignal | undefined;
}

/** Checked options. A default that depends on the atlas is null. */
export interface FileSettings {
  name: string;
  faceName: string | null;
  format: AtlasFormat;
  yOrigin: YOrigin;
  decimals: number;
  identifier: string | null;
  lvgl: LvglSettings;
  signal: AbortSignal | undefined;
}

export const BMFONT_FORMATS: readonly AtlasFormat[] = ['fnt', 'xml', 'bin', 'json'];
const LVGL_FORMATS: readonly AtlasFormat[] = ['lvgl', 'lvgl-bin'];
export const DEVICE_FORMATS: readonly AtlasFormat[] = [...LVGL_FORMATS, 'gfx', 'bdf'];
const PAGED_FORMATS: readonly AtlasFormat[] = [...BMFONT_FORMATS, 'msdf-json', 'csv'];
export const FORMATS: readonly AtlasFormat[] = [...PAGED_FORMATS, ...DEVICE_FORMATS];

/** The formats that each option has a use with. */
const USES: Record<Exclude<keyof AtlasFileOptions, 'format' | 'signal'>, readonly AtlasFormat[]> = {
  name: FORMATS.filter((format) => format !== 'csv'),
  yOrigin: ['msdf-json', 'csv'],
  decimals: ['json'],
  bpp: DEVICE_FORMATS,
  identifier: ['lvgl', 'gfx'],
  fallback: ['lvgl'],
  include: ['lvgl'],
  enableMacro: ['lvgl'],
  stride: ['lvgl'],
  align: ['lvgl'],
  large: LVGL_FORMATS,
  compress: LVGL_FORMATS,
  prefilter: LVGL_FORMATS,
  fastKerning: LVGL_FORMATS,
};
const SPECIAL = Object.keys(USES) as (keyof typeof USES)[];
export const FILE_OPTIONS = ['format', ...SPECIAL, 'signal'] as const;

function checkFaceName(name: unknown): string {
  if (checkString('name', name).trim() !== '') return name as string;
  throw rangeError('name', 'more than white space', name);
}

export function checkFileOptions(file: unknown, options: unknown): FileSettings {
  const given = checkOptions('the file options', options, FILE_OPTIONS);
  const descriptor = checkString('name', file);
  if (/(^|[/\\])\.*$|\.png$/i.test(descriptor)) {
    throw rangeError("the descriptor's name", 'like "font.fnt" (the PNG pages go beside it)', file);
  }
  const extension = fileName(descriptor).ext.slice(1).toLowerCase();
  const implied = PAGED_FORMATS.find((name) => name === extension) ?? 'fnt';
  const format = checkChoice('format', given.format ?? implied, FORMATS);
  const misplaced = SPECIAL.find((name) => given[name] !== undefined && !USES[name].includes(format));
  if (misplaced) {
    const formats = USES[misplaced].map((name) => `'${name}'`).join(', ');
    throw new TypeError(`The option ${misplaced} has no use with format '${format}', only with ${formats}`);
  }
  if (!LVGL_FORMATS.includes(format) && checkInteger('bpp', given.bpp ?? 1) !== 1) {
    throw rangeError('bpp', `1 with format '${format}'`, given.bpp);
  }
  return {
    name: fileName(descriptor).base,
    faceName: given.name === undefined ? null : checkFaceName(given.name),
    format,
    yOrigin: checkChoice('yOrigin', given.yOrigin ?? 'bottom', ['bottom', 'top']),
    decimals: checkInteger('decimals', given.decimals ?? 0, 0, 6),
    identifier: given.identifier === undefined ? null : checkIdentifier('identifier', given.identifier),
    lvgl: checkLvglOptions(given),
    signal: checkSignal(given.signal),
  };
}
