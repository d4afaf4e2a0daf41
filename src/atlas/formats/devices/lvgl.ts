// A font for LVGL 9, as C source in the form of its `lv_font_fmt_txt`.
import type { AtlasContent } from '../../types.js';
import { characterComment, describeFont, joinBitmaps, numberArray } from './c-source.js';
import { planCmaps, type Cmap } from './lvgl-cmaps.js';
import { checkGlyphs, toLvglFont, type LvglFont } from './lvgl-font.js';
import { kerningBytes, type Kerning } from './lvgl-kerning.js';
import type { LvglSettings } from './lvgl-options.js';
import type { DeviceFont, PackedGlyph } from './packed-font.js';

/** On a 32-bit device: `lv_font_fmt_txt_dsc_t` with `lv_font_t`, a cmap, and a glyph's usual and large description. */
const [HEAD_BYTES, CMAP_BYTES, GLYPH_BYTES, LARGE_GLYPH_BYTES] = [24 + 36, 24, 8, 16];

const FIND_HEADER = `#elif !defined(__has_include)
#include "lvgl/lvgl.h"
#elif __has_include("lvgl.h")
#include "lvgl.h"
`;

const includeHeader = (header: string | null): string => `#if defined(LV_LVGL_H_INCLUDE_SIMPLE)
#include "lvgl.h"
${header === null ? FIND_HEADER : ''}#else
#include "${header ?? 'lvgl/lvgl.h'}"
#endif
`;

/** Stops a build in which LVGL would draw the font wrongly, or not at all. */
function guards(bpp: number, { large, compress, stride }: LvglSettings): string {
  const guard = (needed: boolean, condition: string, message: string): string =>
    needed ? `\n#if ${condition}\n#error "${message}"\n#endif\n` : '';
  const before93 = 'LVGL_VERSION_MAJOR == 9 && LVGL_VERSION_MINOR < 3';
  return [
    guard(large, '!LV_FONT_FMT_TXT_LARGE', 'This font needs LV_FONT_FMT_TXT_LARGE in lv_conf.h'),
    guard(
      compress,
      '!LV_USE_FONT_COMPRESSED',
      'This font is compressed, and needs LV_USE_FONT_COMPRESSED in lv_conf.h',
    ),
    // LVGL 8 has 8 bits too.
    guard(
      bpp === 8,
      before93,
      'LVGL 9.0 to 9.2 cannot draw a font of 8 bits a pixel: update LVGL, or make the font with --bpp 4',
    ),
    guard(
      stride > 0,
      `LVGL_VERSION_MAJOR < 9 || (${before93})`,
      'Padded rows need LVGL 9.3: update LVGL, or make the font without --stride',
    ),
  ].join('');
}

function describeGlyphs(glyphs: PackedGlyph[], offsets: number[]): string {
  let rows = '    {.bitmap_index = 0, .adv_w = 0, .box_w = 0, .box_h = 0, .ofs_x = 0, .ofs_y = 0}, /* reserved */\n';
  for (const [place, { id, width, height, left, top, advance }] of glyphs.entries()) {
    rows +=
      `    {.bitmap_index = ${offsets[place] as number}, .adv_w = ${Math.round(16 * advance)}, ` +
      `.box_w = ${width}, .box_h = ${height}, .ofs_x = ${left}, .ofs_y = ${top - height}}, ${characterComment(id)}\n`;
  }
  return rows;
}

const unsignedType = (array: Uint8Array | Uint16Array): string => `uint${8 * array.BYTES_PER_ELEMENT}_t`;

function defineCmaps(cmaps: Cmap[]): string {
  let [lists, entries] = ['', ''];
  for (const [place, { type, rangeStart, rangeLength, firstId, list }] of cmaps.entries()) {
    const field = type === 'FORMAT0_FULL' ? 'glyph_id_ofs_list' : 'unicode_list';
    const address = (name: string): string => (name === field && list.length > 0 ? `${field}_${place}` : 'NULL');
    if (list.length > 0) lists += `${numberArray(unsignedType(list), address(field), list)}\n`;
    entries += `    {
        .range_start = ${rangeStart}, .range_length = ${rangeLength}, .glyph_id_start = ${firstId},
        .unicode_list = ${address('unicode_list')}, .glyph_id_ofs_list = ${address('glyph_id_ofs_list')}, .list_length = ${list.length},
        .type = LV_FONT_FMT_TXT_CMAP_${type}
    },\n`;
  }
  return `${lists}static const lv_font_fmt_txt_cmap_t cmaps[] = {\n${entries}};\n`;
}

/** Defines `kern_pairs` or `kern_classes`. */
function defineKerning(kerning: Kerning): string {
  if (kerning.form === 'pairs') {
    const { ids, values } = kerning;
    return `${numberArray(unsignedType(ids), 'kern_pair_glyph_ids', ids)}
${numberArray('int8_t', 'kern_pair_values', values)}
static const lv_font_fmt_txt_kern_pair_t kern_pairs = {
    .glyph_ids = kern_pair_glyph_ids,
    .values = kern_pair_values,
    .pair_cnt = ${values.length},
    .glyph_ids_size = ${ids.BYTES_PER_ELEMENT - 1}
};\n\n`;
  }
  const { lefts, rights, values } = kerning;
  return `${numberArray('uint8_t', 'kern_left_class_mapping', lefts.of)}
${numberArray('uint8_t', 'kern_right_class_mapping', rights.of)}
${numberArray('int8_t', 'kern_class_values', values)}
static const lv_font_fmt_txt_kern_classes_t kern_classes = {
    .class_pair_values = kern_class_values,
    .left_class_mapping = kern_left_class_mapping,
    .right_class_mapping = kern_right_class_mapping,
    .left_class_cnt = ${lefts.count},
    .right_class_cnt = ${rights.count}
};\n\n`;
}

/** Rows are padded for a GPU, which `static_bitmap` lets read them where they are. */
const lineFields = ({ style }: AtlasContent, font: LvglFont, stride: number): string =>
  `    .line_height = ${font.ascent - font.descent},
    .base_line = ${-font.descent},
#if LVGL_VERSION_MAJOR > 9 || (LVGL_VERSION_MAJOR == 9 && LVGL_VERSION_MINOR >= 6)
    .cap_height = ${Math.max(1, Math.round(style.capHeight))},
    .x_height = ${Math.max(1, Math.round(style.xHeight))},
#endif
    .subpx = LV_FONT_SUBPX_NONE,${stride > 0 ? '\n    .static_bitmap = 1,' : ''}
    .underline_position = ${font.underlinePosition},
    .underline_thickness = ${font.underlineThickness},`;

const enabledBy = (macro: string | null, code: string): string =>
  macro === null ? code : `\n#ifndef ${macro}\n#define ${macro} 1\n#endif\n\n#if ${macro}\n${code}\n#endif\n`;

export function toLvgl(atlas: AtlasContent, identifier: string, settings: LvglSettings): DeviceFont {
  const { large, fallback, enableMacro, stride, align } = settings;
  if (fallback === identifier) throw new RangeError(`The font ${identifier} cannot be its own fallback`);
  if (enableMacro !== null && [identifier, fallback].includes(enableMacro)) {
    throw new RangeError(`${enableMacro} cannot be the name of both a font and a macro`);
  }
  const font = toLvglFont(atlas, settings);
  const { glyphs, kerning, bpp } = font;
  const bitmaps = joinBitmaps(glyphs, align);
  checkGlyphs(glyphs, bitmaps.offsets, large);
  const cmaps = planCmaps(font.codes, CMAP_BYTES);
  const flashBytes =
    HEAD_BYTES +
    bitmaps.length +
    (large ? LARGE_GLYPH_BYTES : GLYPH_BYTES) * (glyphs.length + 1) +
    cmaps.reduce((sum, { list }) => sum + CMAP_BYTES + list.byteLength, 0) +
    (kerning ? kerningBytes(kerning) : 0);
  const code = `${guards(bpp, settings)}
static ${align > 1 ? 'LV_ATTRIBUTE_MEM_ALIGN ' : ''}LV_ATTRIBUTE_LARGE_CONST const uint8_t glyph_bitmap[] = {
${bitmaps.body}};

static const lv_font_fmt_txt_glyph_dsc_t glyph_dsc[] = {
${describeGlyphs(glyphs, bitmaps.offsets)}};

${defineCmaps(cmaps)}
${kerning ? defineKerning(kerning) : ''}static const lv_font_fmt_txt_dsc_t font_dsc = {
    .glyph_bitmap = glyph_bitmap,
    .glyph_dsc = glyph_dsc,
    .cmaps = cmaps,
    .kern_dsc = ${kerning ? `&kern_${kerning.form}` : 'NULL'},
    .kern_scale = ${kerning?.scale ?? 0},
    .cmap_num = ${cmaps.length},
    .bpp = ${bpp},
    .kern_classes = ${Number(kerning?.form === 'classes')},
    .bitmap_format = ${font.bitmapFormat}${stride > 0 ? `,\n    .stride = ${stride}` : ''}
};

${fallback === null ? '' : `extern const lv_font_t ${fallback};\n`}extern const lv_font_t ${identifier};

const lv_font_t ${identifier} = {
    .get_glyph_dsc = lv_font_get_glyph_dsc_fmt_txt,
    .get_glyph_bitmap = lv_font_get_bitmap_fmt_txt,
${lineFields(atlas, font, stride)}
    .dsc = &font_dsc,
    .fallback = ${fallback === null ? 'NULL' : `&${fallback}`}
};
`;
  const content = `/*
 * ${describeFont(atlas)}, ${bpp} bpp, for LVGL 9: ${glyphs.length} glyphs in ${flashBytes} bytes. Made by freetype-napi.
 * Declare it with LV_FONT_DECLARE(${identifier}).
 */

${includeHeader(settings.include)}${enabledBy(enableMacro, code)}`;
  return { content, flashBytes };
}
