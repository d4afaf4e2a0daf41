// GlyphStyleRecord of src/addon/records/glyph-style.ts.
#pragma once

#include <cmath>

#include "binding/flat_record.h"
#include "glyph/glyph_style.h"

namespace ftn {

template <typename Field>
void listFields(GlyphStyle& style, Field& field) {
  constexpr double kLargest = 65536;
  field("size", style.size, 0, kLargest);
  field("hinting", style.hinting, 0, INT32_MAX);
  field("bold", style.bold, 0, kLargest);
  field("slant", style.slant, -2, 2);
  // Every other transform is a scene's, and crosses with it.
  bool sideways = style.isSideways();
  field("sideways", sideways);
  if (sideways) style.transform = kSideways;
  field("strokeWidth", style.strokeWidth, 0, kLargest);
  field("lineJoin", style.lineJoin, 0, FT_STROKER_LINEJOIN_MITER_FIXED);
  field("useColor", style.useColor);
  field("palette", style.palette);
  field("textColor", style.textColor);
  field("maxPaintDepth", style.limits.maxPaintDepth, 0, HUGE_VAL);
  field("maxPaintNodes", style.limits.maxPaintNodes, 0, HUGE_VAL);
  field("maxPaintPixels", style.limits.maxPaintPixels, 0, HUGE_VAL);
}

}  // namespace ftn
