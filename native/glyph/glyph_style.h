#pragma once

#include <cstdint>

#include "base/affine.h"
#include "font/outline.h"

namespace ftn {

/// Ceilings on the work for one colour glyph. Each is the JavaScript limit of its name, and may be infinite.
struct PaintLimits {
  double maxPaintDepth = 64;
  double maxPaintNodes = 100000;
  double maxPaintPixels = 268435456;
};

/// A quarter turn clockwise, after which a glyph advances downwards, as in vertical writing.
constexpr Affine kSideways{0, -1, 0, 1, 0, 0};

/// Whether a map without a shift is a whole number of quarter turns, and so takes pixels to pixels.
inline bool keepsPixels(const Affine& map) {
  return map.xx == map.yy && map.xy == -map.yx && map.xx * map.yx == 0 && std::abs(map.xx + map.yx) == 1;
}

/// All that decides how a font's glyphs look, but for the variation. Slant applies to every glyph, and bold and
/// stroke to all but those of colour.
struct GlyphStyle {
  /// Pixels per em.
  double size = 16;
  /// The FT_LOAD_* bits of a hinting mode, from HINTING_FLAGS in src/core/glyph/hinting.ts.
  FT_Int32 hinting = FT_LOAD_NO_HINTING;
  /// Pixels for FT_Outline_Embolden.
  double bold = 0;
  /// Pixels to the right for each pixel above the baseline.
  double slant = 0;
  /// Maps the finished glyph about its origin, y down. It has no shift, and enlarges nothing: magnify() does that, so
  /// that the limits and the choice of a strike see the true size. Hinting applies only where it keepsPixels().
  Affine transform;
  /// Pixels that a stroke adds outside the glyph, or 0.
  double strokeWidth = 0;
  FT_Stroker_LineJoin lineJoin = FT_STROKER_LINEJOIN_ROUND;
  /// Whether a glyph that has colours is drawn in them.
  bool useColor = true;
  /// A CPAL palette. A font that lacks it uses its first.
  uint32_t palette = 0;
  /// 0xRRGGBBAA, for the parts of a colour glyph that the font leaves in the colour of the text. Its alpha is left to
  /// the compositor, which fades the whole glyph.
  uint32_t textColor = 0xFF;
  PaintLimits limits;

  [[nodiscard]] bool isSideways() const { return keepsPixels(transform) && transform.yx == 1; }

  /// Multiplies every length.
  void magnify(double factor) {
    for (double* length : {&size, &bold, &strokeWidth}) *length *= factor;
  }
};

}  // namespace ftn
