#pragma once

#include <cstdint>

#include "font/outline.h"

namespace ftn {

/// Ceilings on the work for one colour glyph. Each is the JavaScript limit of its name, and may be infinite.
struct PaintLimits {
  double maxPaintDepth = 64;
  double maxPaintNodes = 100000;
  double maxPaintPixels = 268435456;
};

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
  /// Turns the finished glyph a quarter clockwise about its origin, so that it advances downwards.
  bool sideways = false;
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
};

}  // namespace ftn
