// A glyph slot's bitmap as a sprite.
#pragma once

#include "glyph/paint_budget.h"
#include "raster/sprite.h"

namespace ftn {

/// From a strike's pixels to those that are drawn.
struct BitmapScaling {
  double scale = 1;
  /// Pixels to the right.
  double offset = 0;
  double slant = 0;
};

/// The bitmap's coverage, pixel for pixel.
Sprite slotCoverage(const FT_GlyphSlotRec& slot);

/// The pixels that those of a strike cover when they are scaled.
Box scaledBox(const Box& strike, const BitmapScaling& scaling);

/// Scales the slot's colour bitmap smoothly.
Sprite scaleColors(const FT_GlyphSlotRec& slot, const BitmapScaling& scaling, PaintBudget& budget);

/// Enlarged pixels keep their edges.
Sprite scaleCoverage(const Sprite& strike, const BitmapScaling& scaling, PaintBudget& budget);

}  // namespace ftn
