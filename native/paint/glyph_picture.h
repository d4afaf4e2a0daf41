#pragma once

#include "font/outline.h"
#include "paint/color_glyph.h"

namespace ftn {

/// All that decides how a font's glyphs look, but for the variation.
struct GlyphStyle {
  /// The size, slant and limits here hold for plain glyphs too.
  ColorGlyphOptions color;
  bool useColor = true;
  FT_Int32 loadFlags = FT_LOAD_NO_HINTING;
  /// Pixels for FT_Outline_Embolden.
  double bold = 0;
  /// Pixels that a stroke adds outside the glyph, or 0.
  double strokeWidth = 0;
  FT_Stroker_LineJoin lineJoin = FT_STROKER_LINEJOIN_ROUND;
};

/// A glyph, ready to be copied into an image.
struct GlyphPicture {
  /// Coverage, or a colour glyph's premultiplied RGBA.
  Sprite fill;
  /// The coverage of the glyph and its stroke together. Empty without a stroke.
  Sprite stroke;

  [[nodiscard]] size_t bytes() const { return fill.pixels.size() + stroke.pixels.size(); }
};

/// Draws a glyph `offsetX` pixels right of its origin: in colour, else from its outline, else from a bitmap.
/// A face with outlines must be at the style's size.
GlyphPicture drawGlyph(Face& face, uint32_t glyph, double offsetX, const GlyphStyle& style);

}  // namespace ftn
