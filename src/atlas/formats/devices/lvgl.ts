// A font for LVGL 9, as C source in the form of its `lv_font_fmt_txt`.
import type { AtlasContent } from '../../types.js';
import { characterComment, describeFont, joinBitmaps } from './c-source.js';
import { defineCmaps } from './lvgl-cmaps.js';
import { defineKerning } from './lvgl-kerning.js';
import { boxAround, fieldCheck, packGlyphs, signed, unsigned } from './packed-font.js';
import type { DeviceFont, PackedGlyph } from './packed-font.js';

export interface LvglSettings {
  identifier: string;
  bpp: number;
  large: boolean;
  fallback: string | null;
}

/** The fields of `lv_font_fmt_txt_glyph_dsc_t`, and its size. LVGL passes an advance on as 16 bits of pixels. */
const USUAL = { index: unsigned(20), advance: unsigned(12), box: unsigned(8), offset: signed(8), bytes: 8 };
const LARGE = { index: unsigned(32), advance: unsigned(20), box: unsigned(16), offset: signed(16), bytes: 16 };

/** `lv_font_fmt_txt_dsc_t` and `lv_font_t` on a 32-bit device. */
const HEAD_BYTES = 24 + 36;

const INCLUDE = `#if defined(LV_LVGL_H_INCLUDE_SIMPLE)
#include "lvgl.h"
#elif !defined(__has_include)
#include "lvgl/lvgl.h"
#elif __has_include("lvgl.h")
#include "lvgl.h"
#else
#include "lvgl/lvgl.h"
#endif
`;

const LARGE_GUARD = `
#if !LV_FONT_FMT_TXT_LARGE
#error "This font needs LV_FONT_FMT_TXT_LARGE in lv_conf.h"
#endif
`;

/** LVGL 8 has 8 bits too. */
const EIGHT_BIT_GUARD = `
#if LVGL_VERSION_MAJOR == 9 && LVGL_VERSION_MINOR < 3
#error "LVGL 9.0 to 9.2 cannot draw a font of 8 bits a pixel: update LVGL, or make the font with --bpp 4"
#endif
`;

const fit = fieldCheck('LVGL', 'choose a smaller size or fewer characters');
const fitUsual = fieldCheck(
  'LVGL',
  'choose a smaller size or fewer characters, or the option large (--large) with LV_FONT_FMT_TXT_LARGE in lv_conf.h',
);

function describeGlyphs(glyphs: PackedGlyph[], offsets: number[], large: boolean): string {
  const [check, { index, advance, box, offset }] = large ? [fit, LARGE] : [fitUsual, USUAL];
  let rows = '    {.bitmap_index = 0, .adv_w = 0, .box_w = 0, .box_h = 0, .ofs_x = 0, .ofs_y = 0}, /* reserved */\n';
  for (const [place, { id, width, height, left, top, advance: pixels }] of glyphs.entries()) {
    fit(id, 'glyph id', place + 1, unsigned(16));
    rows +=
      `    {.bitmap_index = ${check(id, 'bitmap_index', offsets[place] as number, index)}, ` +
      `.adv_w = ${check(id, 'adv_w', Math.round(16 * pixels), advance)}, ` +
      `.box_w = ${check(id, 'box_w', width, box)}, .box_h = ${check(id, 'box_h', height, box)}, ` +
      `.ofs_x = ${check(id, 'ofs_x', left, offset)}, .ofs_y = ${check(id, 'ofs_y', top - height, offset)}}, ` +
      `${characterComment(id)}\n`;
  }
  return rows;
}

/** LVGL clips a label to its lines, so a line is as high as the glyphs' ink. It measures an underline's top. */
function lineFields({ metrics, style }: AtlasContent, glyphs: PackedGlyph[]): string {
  const box = boxAround(glyphs) ?? { top: Math.round(metrics.ascender), bottom: Math.round(metrics.descender) };
  const position = Math.round(metrics.underlinePosition + metrics.underlineThickness / 2);
  const thickness = Math.max(1, Math.round(metrics.underlineThickness));
  return `    .line_height = ${Math.max(0, box.top) - Math.min(0, box.bottom)},
    .base_line = ${Math.max(0, -box.bottom)},
#if LVGL_VERSION_MAJOR > 9 || (LVGL_VERSION_MAJOR == 9 && LVGL_VERSION_MINOR >= 6)
    .cap_height = ${Math.max(1, Math.round(style.capHeight))},
    .x_height = ${Math.max(1, Math.round(style.xHeight))},
#endif
    .subpx = LV_FONT_SUBPX_NONE,
    .underline_position = ${fit(null, 'underline_position', position, signed(8))},
    .underline_thickness = ${fit(null, 'underline_thickness', thickness, signed(8))},`;
}

export function toLvgl(atlas: AtlasContent, { identifier, bpp, large, fallback }: LvglSettings): DeviceFont {
  if (fallback === identifier) throw new RangeError(`The font ${identifier} cannot be its own fallback`);
  const glyphs = packGlyphs(atlas, 'LVGL', bpp, false);
  const codes = glyphs.map(({ id }) => id);
  const bitmaps = joinBitmaps(glyphs);
  const rows = describeGlyphs(glyphs, bitmaps.offsets, large);
  const cmaps = defineCmaps(codes);
  const kerning = defineKerning(atlas.kerning, codes, fit);
  const glyphBytes = (large ? LARGE : USUAL).bytes * (glyphs.length + 1);
  const flashBytes = bitmaps.length + glyphBytes + cmaps.bytes + kerning.bytes + HEAD_BYTES;
  const text = `/*
 * ${describeFont(atlas)}, ${bpp} bpp, for LVGL 9: ${glyphs.length} glyphs in ${flashBytes} bytes. Made by freetype-napi.
 * Declare it with LV_FONT_DECLARE(${identifier}).
 */

${INCLUDE}${large ? LARGE_GUARD : ''}${bpp === 8 ? EIGHT_BIT_GUARD : ''}
static LV_ATTRIBUTE_LARGE_CONST const uint8_t glyph_bitmap[] = {
${bitmaps.body}};

static const lv_font_fmt_txt_glyph_dsc_t glyph_dsc[] = {
${rows}};

${cmaps.source}
${kerning.source}static const lv_font_fmt_txt_dsc_t font_dsc = {
    .glyph_bitmap = glyph_bitmap,
    .glyph_dsc = glyph_dsc,
    .cmaps = cmaps,
    .kern_dsc = ${kerning.address},
    .kern_scale = ${kerning.scale},
    .cmap_num = ${cmaps.count},
    .bpp = ${bpp},
    .kern_classes = ${Number(kerning.isClasses)},
    .bitmap_format = 0
};

${fallback === null ? '' : `extern const lv_font_t ${fallback};\n`}extern const lv_font_t ${identifier};

const lv_font_t ${identifier} = {
    .get_glyph_dsc = lv_font_get_glyph_dsc_fmt_txt,
    .get_glyph_bitmap = lv_font_get_bitmap_fmt_txt,
${lineFields(atlas, glyphs)}
    .dsc = &font_dsc,
    .fallback = ${fallback === null ? 'NULL' : `&${fallback}`}
};
`;
  return { text, flashBytes };
}
