// What an output's name and format imply, for a build and for the commands `atlas` and `subset`.
import type { AtlasFormat, AtlasOptions } from '../atlas/index.js';
import type { SubsetFormat } from '../subset/index.js';

/** The formats of descriptors that have pages beside them, by the extension of their files. */
export const DESCRIPTOR_FORMATS: ReadonlyMap<string, AtlasFormat> = new Map([
  ['.fnt', 'fnt'],
  ['.xml', 'xml'],
  ['.bin', 'bin'],
  ['.json', 'json'],
  ['.csv', 'csv'],
]);

/** The same for the formats that hold their own pixels. */
export const DEVICE_FORMATS: ReadonlyMap<string, AtlasFormat> = new Map([
  ['.c', 'lvgl'],
  ['.h', 'gfx'],
  ['.bdf', 'bdf'],
]);

export const SUBSET_FORMATS: ReadonlyMap<string, SubsetFormat> = new Map([
  ['.ttf', 'sfnt'],
  ['.otf', 'sfnt'],
  ['.woff', 'woff'],
  ['.woff2', 'woff2'],
]);

/** What suits a format that holds its own pixels, and nothing for the others. Light hinting is also lv_font_conv's. */
export function deviceDefaults(
  format: AtlasFormat | undefined,
  bpp: number | undefined,
  type: AtlasOptions['type'] = 'bitmap',
): AtlasOptions {
  if (type !== 'bitmap') return {};
  if (format === 'gfx' || format === 'bdf') return { hinting: 'mono', kerning: false };
  return format?.startsWith('lvgl') ? { hinting: bpp === 1 ? 'mono' : 'light' } : {};
}
