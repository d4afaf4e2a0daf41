// How glyphs, outlines and bitmaps cross to JavaScript. src/core/glyph/snapshot.ts is the other half.
#pragma once

#include <ft2build.h>
#include FT_FREETYPE_H

#include "binding/context.h"
#include "binding/flat_record.h"

namespace ftn {

/// The numbers of a glyph, which go to JavaScript in Context::results().
struct Snapshot {
  FT_UInt index = 0;
  FT_Glyph_Format format = FT_GLYPH_FORMAT_NONE;
  FT_Glyph_Metrics metrics{};
  FT_Vector advance{};
  FT_Fixed linearHoriAdvance = 0;
  FT_Fixed linearVertAdvance = 0;
  FT_Pos lsbDelta = 0;
  FT_Pos rsbDelta = 0;
  /// The room that each part needs in its pool, in words and in bytes. -1 stands for no bitmap.
  double outlineLength = 0;
  double bitmapLength = -1;
  FT_Bitmap bitmap{};
  int left = 0;
  int top = 0;
};

template <typename Field>
void listFields(Snapshot& glyph, Field& field) {
  field("glyphIndex", glyph.index);
  field("glyphFormat", glyph.format);
  field("width", glyph.metrics.width);
  field("height", glyph.metrics.height);
  field("horiBearingX", glyph.metrics.horiBearingX);
  field("horiBearingY", glyph.metrics.horiBearingY);
  field("horiAdvance", glyph.metrics.horiAdvance);
  field("vertBearingX", glyph.metrics.vertBearingX);
  field("vertBearingY", glyph.metrics.vertBearingY);
  field("vertAdvance", glyph.metrics.vertAdvance);
  field("advanceX", glyph.advance.x);
  field("advanceY", glyph.advance.y);
  field("linearHoriAdvance", glyph.linearHoriAdvance);
  field("linearVertAdvance", glyph.linearVertAdvance);
  field("lsbDelta", glyph.lsbDelta);
  field("rsbDelta", glyph.rsbDelta);
  field("outlineLength", glyph.outlineLength);
  field("bitmapLength", glyph.bitmapLength);
  field("bitmapWidth", glyph.bitmap.width);
  field("bitmapRows", glyph.bitmap.rows);
  field("bitmapLeft", glyph.left);
  field("bitmapTop", glyph.top);
  field("bitmapPitch", glyph.bitmap.pitch);
  field("pixelMode", glyph.bitmap.pixel_mode);
  field("numGrays", glyph.bitmap.num_grays);
}

/// The record that JavaScript left at the start of Context::results(), where it costs no conversion.
template <typename T>
T readRequest(const Context& context) {
  T request{};
  FieldReader reader({context.results().data(), context.results().size()});
  listFields(request, reader);
  return request;
}

/// Notes an outline's length, and packs it into a pool's free end if it fits.
void poolOutline(Context& context, Snapshot& glyph, const FT_Outline& outline, FT_Pos factor, napi_value pool,
                 size_t used);
/// The same for a bitmap's numbers and pixels.
void poolBitmap(Context& context, Snapshot& glyph, const FT_Bitmap& bitmap, int left, int top, napi_value pool,
                size_t used);
/// Writes a bitmap's numbers into the results, and returns its pixels in a new buffer.
Napi::Value bitmapToJs(Context& context, const FT_Bitmap& bitmap, int left, int top);
/// The packed form in a new Int32Array.
Napi::Value outlineToJs(Context& context, const FT_Outline& outline);
/// A view of JavaScript's pixels, checked against their length. `fields` are width, rows, pitch, mode and greys.
FT_Bitmap bitmapFromJs(Span<const int32_t> fields, Span<uint8_t> pixels);

}  // namespace ftn
