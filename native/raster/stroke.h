#pragma once

#include "font/outline.h"
#include "raster/sprite.h"

namespace ftn {

/// Closes the holes in the picture of FreeType's stroke of `outline`, which is y down as the sprite is.
/// Where the pen is wider than a dot or a counter, the track's inner border turns inside out and cancels the outer.
void closeStrokeHoles(const Library& library, FT_Outline& outline, const Stroke& stroke, Sprite& sprite);

/// Those holes as shapes to fill, for any stroker: the outer border of each contour that the pen covers all at once.
Outline coresOfStroke(const Library& library, const FT_Outline& outline, const Stroke& stroke);

}  // namespace ftn
