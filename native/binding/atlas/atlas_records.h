// The records of src/addon/calls/atlases.ts.
#pragma once

#include <cmath>

#include "atlas/pages.h"
#include "binding/flat_record.h"
#include "binding/glyph/glyph_style_record.h"

namespace ftn {

template <typename Field>
void listFields(AtlasLook& look, Field& field) {
  constexpr int kMostPadding = 127;
  field("isField", look.isField);
  field("fieldType", look.fieldType, 0, static_cast<int>(FieldType::kMtsdf));
  field("range", look.range, 0, 1 << 15);
  field("paddingTop", look.paddingTop, 0, kMostPadding);
  field("paddingRight", look.paddingRight, 0, kMostPadding);
  field("paddingBottom", look.paddingBottom, 0, kMostPadding);
  field("paddingLeft", look.paddingLeft, 0, kMostPadding);
  field("background", look.background);
  field("clearColor", look.clearColor);
  field("mixed", look.mixed);
  field("maxAtlasPixels", look.maxAtlasPixels, 0, HUGE_VAL);
  field("threads", look.threads, 1, 256);
}

template <typename Field>
void listFields(AtlasFont& font, Field& field) {
  constexpr double kFarthest = 1e15;
  listFields(font.style, field);
  field("lineTop", font.lineTop, -kFarthest, kFarthest);
  field("lineHeight", font.lineHeight, -kFarthest, kFarthest);
  field("boldAdvance", font.boldAdvance, 0, kFarthest);
}

template <typename Field>
void listFields(GlyphRef& glyph, Field& field) {
  field("font", glyph.font);
  field("index", glyph.index);
}

template <typename Field>
void listFields(GlyphBox& box, Field& field) {
  constexpr int kFarthest = 1 << 24;
  field("left", box.left, -kFarthest, kFarthest);
  field("top", box.top, -kFarthest, kFarthest);
  field("width", box.width, 0, kFarthest);
  field("height", box.height, 0, kFarthest);
}

template <typename Field>
void listFields(MeasuredGlyph& glyph, Field& field) {
  listFields(glyph.box, field);
  field("advance", glyph.advance);
  field("isField", glyph.isField);
  field("colored", glyph.colored);
}

template <typename Field>
void listFields(PackedGlyph& packed, Field& field) {
  listFields(packed.glyph, field);
  listFields(packed.box, field);
  field("x", packed.x);
  field("y", packed.y);
}

}  // namespace ftn
