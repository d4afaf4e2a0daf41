// Outlines to coverage. Every outline here is in 26.6 pixels with y down.
#pragma once

#include "base/box.h"
#include "font/outline.h"

namespace ftn {

/// A copy of one of FreeType's outlines, which have y up.
inline Outline flipped(const FT_Outline& upwards) {
  Outline outline(upwards);
  const FT_Matrix flip{0x10000, 0, 0, -0x10000};
  FT_Outline_Transform(outline.get(), &flip);
  return outline;
}

/// Moves each point, to no further than FreeType's rasterizer takes. `map` is to pixels, from the outline's own units.
void mapToPixels(FT_Outline& outline, const Affine& map);

/// The same for an outline in 26.6 pixels.
inline void mapOutline(FT_Outline& outline, const Affine& map) {
  mapToPixels(outline, map * Affine::scaling(1.0 / 64, 1.0 / 64));
}

/// The pixels that the outline's control points span.
Box pixelBounds(const FT_Outline& outline);

/// Draws the part of the outline inside `box` into `coverage`, which holds the box and is clear.
void rasterize(const Library& library, FT_Outline& outline, const Box& box, uint8_t* coverage);

}  // namespace ftn
