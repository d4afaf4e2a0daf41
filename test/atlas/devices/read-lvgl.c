// Reads the LVGL font TESTED by LVGL's rules. Prints its tables as JSON, with a drawing of the code points that are
// its arguments.
#include <stdio.h>
#include <stdlib.h>

#include "lvgl.h"

extern const lv_font_t TESTED;
#define TABLES ((const lv_font_fmt_txt_dsc_t*)TESTED.dsc)

enum { kWidth = 400, kHeight = 60, kLeft = 10, kTop = 5 };

bool lv_font_get_glyph_dsc_fmt_txt(const lv_font_t* font, void* out, uint32_t code, uint32_t next) {
  return font && out && code && next;
}
const void* lv_font_get_bitmap_fmt_txt(void* glyph, void* out) { return glyph ? out : NULL; }

static unsigned glyphOf(uint32_t code) {
  for (const lv_font_fmt_txt_cmap_t* map = TABLES->cmaps; map < TABLES->cmaps + TABLES->cmap_num; map++) {
    const uint32_t offset = code - map->range_start;
    if (offset >= map->range_length) continue;
    if (map->type == LV_FONT_FMT_TXT_CMAP_FORMAT0_TINY) return map->glyph_id_start + offset;
    if (map->type == LV_FONT_FMT_TXT_CMAP_FORMAT0_FULL) {
      const uint8_t step = ((const uint8_t*)map->glyph_id_ofs_list)[offset];
      return step == 0 && offset > 0 ? 0 : map->glyph_id_start + step;
    }
    for (unsigned low = 0, high = map->list_length; low < high;) {
      const unsigned middle = (low + high) / 2;
      if (map->unicode_list[middle] == offset) return map->glyph_id_start + middle;
      if (map->unicode_list[middle] < offset)
        low = middle + 1;
      else
        high = middle;
    }
    return 0;
  }
  return 0;
}

static unsigned pairId(const lv_font_fmt_txt_kern_pair_t* pairs, unsigned at) {
  return pairs->glyph_ids_size ? ((const uint16_t*)pairs->glyph_ids)[at] : ((const uint8_t*)pairs->glyph_ids)[at];
}

// In units of the scale. Pairs are found by halving, so they must be in order.
static int kerningOf(unsigned left, unsigned right) {
  if (!TABLES->kern_dsc) return 0;
  if (TABLES->kern_classes) {
    const lv_font_fmt_txt_kern_classes_t* classes = TABLES->kern_dsc;
    const int row = classes->left_class_mapping[left], column = classes->right_class_mapping[right];
    return row && column ? classes->class_pair_values[(row - 1) * classes->right_class_cnt + column - 1] : 0;
  }
  const lv_font_fmt_txt_kern_pair_t* pairs = TABLES->kern_dsc;
  for (unsigned low = 0, high = pairs->pair_cnt; low < high;) {
    const unsigned middle = (low + high) / 2, key = pairId(pairs, 2 * middle) << 16 | pairId(pairs, 2 * middle + 1);
    if (key == (left << 16 | right)) return pairs->values[middle];
    if (key < (left << 16 | right))
      low = middle + 1;
    else
      high = middle;
  }
  return 0;
}

static unsigned takeBits(const uint8_t* bytes, unsigned* at, int count) {
  unsigned value = 0;
  for (; count > 0; count--, ++*at) value = value << 1 | (bytes[*at / 8] >> (7 - *at % 8) & 1);
  return value;
}

// A pixel that equals the one before it opens a run, unless it has just closed one.
static void unpackRuns(const uint8_t* bytes, uint8_t* levels, int count) {
  unsigned at = 0;
  for (int done = 0, mayOpen = 0; done < count;) {
    const uint8_t level = levels[done++] = takeBits(bytes, &at, TABLES->bpp);
    const int opens = mayOpen && level == levels[done - 2];
    mayOpen = !opens;
    int ones = 0;
    for (; opens && ones < 11 && done < count && takeBits(bytes, &at, 1); ones++) levels[done++] = level;
    if (ones < 11) continue;
    done--;
    for (unsigned more = takeBits(bytes, &at, 6); more > 0 && done < count; more--) levels[done++] = level;
  }
}

// The glyph's coverage, until the next call.
static const uint8_t* coverageOf(const lv_font_fmt_txt_glyph_dsc_t* glyph) {
  static uint8_t levels[1 << 20];
  const uint8_t* bytes = TABLES->glyph_bitmap + glyph->bitmap_index;
  const int bpp = TABLES->bpp, count = glyph->box_w * glyph->box_h;
  if (TABLES->bitmap_format) unpackRuns(bytes, levels, count);
  unsigned at = 0;
  for (int pixel = 0; pixel < count; pixel++) {
    while (TABLES->stride && pixel % glyph->box_w == 0 && at % (8 * TABLES->stride)) at++;
    if (TABLES->bitmap_format == 0) levels[pixel] = takeBits(bytes, &at, bpp);
    if (TABLES->bitmap_format == 1 && pixel >= glyph->box_w) levels[pixel] ^= levels[pixel - glyph->box_w];
  }
  for (int pixel = 0; pixel < count; pixel++) levels[pixel] = levels[pixel] * 255 / ((1 << bpp) - 1);
  return levels;
}

static void printDrawing(char** codes) {
  static uint8_t canvas[kHeight][kWidth];
  for (int pen = kLeft; *codes; codes++) {
    const unsigned id = glyphOf(atoi(codes[0])), next = codes[1] ? glyphOf(atoi(codes[1])) : 0;
    const lv_font_fmt_txt_glyph_dsc_t* glyph = &TABLES->glyph_dsc[id];
    const int top = kTop + TESTED.line_height - TESTED.base_line - glyph->box_h - glyph->ofs_y;
    const uint8_t* coverage = coverageOf(glyph);
    for (int pixel = 0; pixel < glyph->box_w * glyph->box_h; pixel++) {
      uint8_t* under = &canvas[top + pixel / glyph->box_w][pen + glyph->ofs_x + pixel % glyph->box_w];
      *under += (255 - *under) * coverage[pixel] / 255;
    }
    pen += ((int)glyph->adv_w + (kerningOf(id, next) * TABLES->kern_scale >> 4) + 8) >> 4;
  }
  for (int pixel = 0; pixel < kWidth * kHeight; pixel++) printf("%02x", canvas[pixel / kWidth][pixel % kWidth]);
}

int main(int count, char** arguments) {
  unsigned last = 0;
  printf("{\"glyphs\":[");
  for (uint32_t code = 1; code <= 0x10ffff; code++) {
    const unsigned id = glyphOf(code);
    if (!id) continue;
    const lv_font_fmt_txt_glyph_dsc_t* glyph = &TABLES->glyph_dsc[id];
    printf("%s{\"code\":%u,\"id\":%u,\"advance\":%u,\"box\":[%d,%d,%d,%d],\"pixels\":\"", last ? "," : "", code, id,
           glyph->adv_w, glyph->box_w, glyph->box_h, glyph->ofs_x, glyph->ofs_y);
    const uint8_t* coverage = coverageOf(glyph);
    for (int pixel = 0; pixel < glyph->box_w * glyph->box_h; pixel++) printf("%02x", coverage[pixel]);
    printf("\"}");
    last = id;
  }
  printf("],\"kerning\":[");
  const char* comma = "";
  for (unsigned left = 1; TABLES->kern_dsc && left <= last; left++) {
    for (unsigned right = 1; right <= last; right++) {
      if (kerningOf(left, right) == 0) continue;
      printf("%s[%u,%u,%d]", comma, left, right, kerningOf(left, right));
      comma = ",";
    }
  }
  printf("],\"kernScale\":%d,\"kernClasses\":%d,\"bpp\":%d,\"line\":[%d,%d],\"underline\":[%d,%d],\"drawing\":\"",
         TABLES->kern_scale, TABLES->kern_classes, TABLES->bpp, TESTED.line_height, TESTED.base_line,
         TESTED.underline_position, TESTED.underline_thickness);
  if (count > 1) printDrawing(arguments + 1);
  printf("\"}\n");
  return 0;
}
