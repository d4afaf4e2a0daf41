// What a font is to LVGL, whether it is compiled in or loaded from a file.
import type { AtlasContent } from '../../types.js';
import { compressGlyphs } from './lvgl-compression.js';
import { planKerning, type Kerning } from './lvgl-kerning.js';
import type { LvglSettings } from './lvgl-options.js';
import { boxAround, cutGlyphs, encodePictures, fieldCheck, packRows, signed, unsigned } from './packed-font.js';
import type { CutGlyph, PackedGlyph } from './packed-font.js';

/** Whole pixels, with y up from the baseline. */
interface Line {
  ascent: number;
  descent: number;
  underlinePosition: number;
  underlineThickness: number;
}

export interface LvglFont extends Line {
  bpp: number;
  /** `lv_font_fmt_txt_bitmap_format_t`: 0 is plain, 1 compressed, and 2 compressed without the prefilter. */
  bitmapFormat: number;
  glyphs: PackedGlyph[];
  codes: number[];
  kerning: Kerning | null;
}

/** The fields of `lv_font_fmt_txt_glyph_dsc_t`. LVGL passes an advance on as 16 bits of pixels. */
const USUAL = { index: unsigned(20), advance: unsigned(12), box: unsigned(8), offset: signed(8) };
const LARGE = { index: unsigned(32), advance: unsigned(20), box: unsigned(16), offset: signed(16) };

const fit = fieldCheck('LVGL', 'choose a smaller size or fewer characters');
const fitUsual = fieldCheck(
  'LVGL',
  'choose a smaller size or fewer characters, or the option large (--large) with LV_FONT_FMT_TXT_LARGE in lv_conf.h',
);

/** Refuses a glyph that LVGL cannot hold. `offsets` are where the bitmaps start in the device's memory. */
export function checkGlyphs(glyphs: PackedGlyph[], offsets: number[], large: boolean): void {
  const [check, { index, advance, box, offset }] = large ? [fit, LARGE] : [fitUsual, USUAL];
  for (const [place, { id, width, height, left, top, advance: pixels }] of glyphs.entries()) {
    fit(id, 'glyph id', place + 1, unsigned(16));
    check(id, 'bitmap_index', offsets[place] as number, index);
    check(id, 'adv_w', Math.round(16 * pixels), advance);
    check(id, 'box_w', width, box);
    check(id, 'box_h', height, box);
    check(id, 'ofs_x', left, offset);
    check(id, 'ofs_y', top - height, offset);
  }
}

/** LVGL clips a label to its lines, so by default a line is as high as the glyphs' ink. It measures an underline's top. */
function measureLine({ metrics, style }: AtlasContent, glyphs: CutGlyph[]): Line {
  const top = Math.round(metrics.ascender);
  const box = style.lineIsSet
    ? { top, bottom: top - Math.round(metrics.lineHeight) }
    : (boxAround(glyphs) ?? { top, bottom: Math.round(metrics.descender) });
  const position = Math.round(metrics.underlinePosition + metrics.underlineThickness / 2);
  const thickness = Math.max(1, Math.round(metrics.underlineThickness));
  return {
    ascent: Math.max(0, box.top),
    descent: Math.min(0, box.bottom),
    underlinePosition: fit(null, 'underline_position', position, signed(8)),
    underlineThickness: fit(null, 'underline_thickness', thickness, signed(8)),
  };
}

export function toLvglFont(atlas: AtlasContent, settings: LvglSettings): LvglFont {
  const { compress, stride } = settings;
  const bpp = settings.bpp ?? (atlas.style.smooth || compress ? 4 : 1);
  const cut = cutGlyphs(atlas, 'LVGL', bpp);
  const codes = cut.map(({ id }) => id);
  const compressed = compress ? compressGlyphs(cut, bpp, settings.prefilter) : null;
  return {
    ...measureLine(atlas, cut),
    bpp,
    bitmapFormat: compressed ? (compressed.prefilter ? 1 : 2) : 0,
    glyphs: compressed?.glyphs ?? encodePictures(cut, (glyph) => packRows(glyph, bpp, stride)),
    codes,
    kerning: planKerning(atlas.kerning, cut, settings, fit),
  };
}
