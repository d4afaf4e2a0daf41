// A stand-in for LVGL 9's header: the types that a font's source uses, with LVGL's names, order and widths.
// The tests also compile lv_font_conv's output against it.
#ifndef LVGL_H
#define LVGL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifndef LVGL_VERSION_MAJOR
#define LVGL_VERSION_MAJOR 9
#define LVGL_VERSION_MINOR 3
#endif
#define LV_VERSION_CHECK(major, minor, patch) ((major) == 9 && (minor) <= 3)
#define LV_ATTRIBUTE_LARGE_CONST
#define LV_ATTRIBUTE_MEM_ALIGN
#ifndef LV_FONT_FMT_TXT_LARGE
#define LV_FONT_FMT_TXT_LARGE 0
#endif

typedef struct {
#if LV_FONT_FMT_TXT_LARGE
  uint32_t bitmap_index, adv_w;
  uint16_t box_w, box_h;
  int16_t ofs_x, ofs_y;
#else
  uint32_t bitmap_index : 20, adv_w : 12;
  uint8_t box_w, box_h;
  int8_t ofs_x, ofs_y;
#endif
} lv_font_fmt_txt_glyph_dsc_t;

typedef struct {
  uint32_t range_start;
  uint16_t range_length, glyph_id_start;
  const uint16_t* unicode_list;
  const void* glyph_id_ofs_list;
  uint16_t list_length;
  enum {
    LV_FONT_FMT_TXT_CMAP_FORMAT0_FULL,
    LV_FONT_FMT_TXT_CMAP_SPARSE_FULL,
    LV_FONT_FMT_TXT_CMAP_FORMAT0_TINY,
    LV_FONT_FMT_TXT_CMAP_SPARSE_TINY
  } type;
} lv_font_fmt_txt_cmap_t;

typedef struct {
  const void* glyph_ids;
  const int8_t* values;
  uint32_t pair_cnt : 30, glyph_ids_size : 2;
} lv_font_fmt_txt_kern_pair_t;

typedef struct {
  const int8_t* class_pair_values;
  const uint8_t *left_class_mapping, *right_class_mapping;
  uint8_t left_class_cnt, right_class_cnt;
} lv_font_fmt_txt_kern_classes_t;

typedef struct {
  const uint8_t* glyph_bitmap;
  const lv_font_fmt_txt_glyph_dsc_t* glyph_dsc;
  const lv_font_fmt_txt_cmap_t* cmaps;
  const void* kern_dsc;
  uint16_t kern_scale;
  uint16_t cmap_num : 9, bpp : 4, kern_classes : 1, bitmap_format : 2;
  uint8_t stride;
} lv_font_fmt_txt_dsc_t;

enum { LV_FONT_SUBPX_NONE };

typedef struct lv_font_t lv_font_t;
struct lv_font_t {
  bool (*get_glyph_dsc)(const lv_font_t*, void*, uint32_t, uint32_t);
  const void* (*get_glyph_bitmap)(void*, void*);
  void (*release_glyph)(const lv_font_t*, void*);
  int32_t line_height, base_line;
#if LVGL_VERSION_MAJOR * 100 + LVGL_VERSION_MINOR >= 906
  int32_t cap_height, x_height;
#endif
  uint8_t subpx : 2, kerning : 1, static_bitmap : 1;
  int8_t underline_position, underline_thickness;
  const void* dsc;
  const lv_font_t* fallback;
  void* user_data;
};

bool lv_font_get_glyph_dsc_fmt_txt(const lv_font_t*, void*, uint32_t, uint32_t);
const void* lv_font_get_bitmap_fmt_txt(void*, void*);

#endif
