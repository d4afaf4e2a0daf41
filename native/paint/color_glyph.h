#pragma once

#include <cstdint>
#include <optional>

#include "font/face.h"
#include "font/job_control.h"
#include "paint/sprite.h"

namespace ftn {

/// Ceilings on the work for one colour glyph. Each is the JavaScript limit of its name, and may be infinite.
struct PaintLimits {
  double maxPaintDepth = 64;
  double maxPaintNodes = 100000;
  double maxPaintPixels = 268435456;
};

/// How to draw a colour glyph.
struct ColorGlyphOptions {
  /// Pixels per em.
  double size = 16;
  /// Moves the glyph right and down by a fraction of a pixel.
  double offsetX = 0;
  double offsetY = 0;
  /// Pixels to the right for each pixel above the baseline.
  double slant = 0;
  /// A CPAL palette. A font that lacks it uses its first.
  uint32_t palette = 0;
  /// For the parts that the font leaves in the colour of the text.
  Rgba textColor;
  PaintLimits limits;
  /// Lets a job stop in the middle of a large glyph. May be null.
  const JobControl* control = nullptr;
};

/// Draws a glyph from COLRv1, or else COLRv0, or else a colour bitmap (CBDT, sbix) that is scaled smoothly.
/// The sprite is premultiplied RGBA, trimmed to its ink and perhaps empty. A glyph without colour gives nothing.
///
/// The face needs no size and must have no transform. Its glyph slot and its selected palette change.
/// Throws a LimitError past a limit, maxBitmapPixels among them, and a FreeTypeError for broken or cyclic paints.
std::optional<Sprite> paintColorGlyph(Face& face, uint32_t glyph, const ColorGlyphOptions& options);

}  // namespace ftn
