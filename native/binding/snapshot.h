// How glyphs, outlines and bitmaps cross to JavaScript. src/core/snapshot.ts is the other half.
#pragma once

#include <ft2build.h>
#include FT_FREETYPE_H

#include "binding/context.h"
#include "binding/convert.h"

namespace ftn {

/// Places in Context::results().
enum Result : uint8_t {
  kGlyphIndex,
  kGlyphFormat,
  /// The eight fields of FT_Glyph_Metrics, in order.
  kMetrics,
  kAdvanceX = kMetrics + 8,
  kAdvanceY,
  kLinearHoriAdvance,
  kLinearVertAdvance,
  kLsbDelta,
  kRsbDelta,
  /// Words of the packed outline.
  kOutlineLength,
  /// Bytes of the bitmap, or -1 when there is none.
  kBitmapLength,
  kBitmapWidth,
  kBitmapRows,
  kBitmapLeft,
  kBitmapTop,
  kBitmapPitch,
  kPixelMode,
  kNumGrays,
};

/// Places in Context::results() through which a glyph is asked for, at no cost of conversion.
enum Request : uint8_t { kFace = 48, kCode, kIsCharacter, kFlags, kMode, kOutlineUsed, kPixelsUsed, kFont, kSize };

inline int64_t requested(const Context& context, Request place) {
  const double value = context.results()[place];
  requireType(value >= -1 && value <= 0x1p53);
  return static_cast<int64_t>(value);
}

/// Packs an outline into a pool's free end if it fits. The results tell JavaScript how much room it needs.
void poolOutline(Context& context, const FT_Outline& outline, FT_Pos factor, napi_value pool, size_t used);
/// The same for a bitmap's pixels, with its numbers in the results.
void poolBitmap(Context& context, const FT_Bitmap& bitmap, int left, int top, napi_value pool, size_t used);
/// Writes a bitmap's numbers into the results.
void writeBitmapFields(Context& context, const FT_Bitmap& bitmap, int left, int top);
/// Writes a bitmap's numbers into the results, and returns its pixels in a new buffer.
Napi::Value bitmapToJs(Context& context, const FT_Bitmap& bitmap, int left, int top);
/// The packed form in a new Int32Array.
Napi::Value outlineToJs(Context& context, const FT_Outline& outline);
/// A view of JavaScript's pixels, checked against their length. `fields` are width, rows, pitch, mode and greys.
FT_Bitmap bitmapFromJs(Span<const int32_t> fields, Span<uint8_t> pixels);

}  // namespace ftn
