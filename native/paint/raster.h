// Outlines to coverage. Every outline here is in 26.6 pixels with y down.
#pragma once

#include "font/outline.h"
#include "paint/box.h"

namespace ftn {

/// The pixels that the outline's control points span.
Box pixelBounds(const FT_Outline& outline);

/// Draws the part of the outline inside `box` into `coverage`, which holds the box and is clear.
void rasterize(const Library& library, FT_Outline& outline, const Box& box, uint8_t* coverage);

}  // namespace ftn
