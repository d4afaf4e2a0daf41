import type { AtlasFileOptions } from '../atlas/index.js';

/** What LVGL must have to draw a binary font, as the end of a summary. C source checks this as it is compiled. */
export function describeNeeds({ compress, large, bpp }: AtlasFileOptions): string {
  const needs = [
    ...(compress ? ['LV_USE_FONT_COMPRESSED in lv_conf.h'] : []),
    ...(large ? ['LV_FONT_FMT_TXT_LARGE in lv_conf.h'] : []),
    ...(bpp === 8 ? ['a release of LVGL other than 9.0 to 9.2'] : []),
  ];
  return needs.length === 0 ? '' : `; the font needs ${needs.join(' and ')}`;
}
