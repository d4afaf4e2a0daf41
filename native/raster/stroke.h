#pragma once

#include <functional>

#include "font/outline.h"
#include "raster/sprite.h"

namespace ftn {

/// The coverage of a pen's track along `outline`, which is y down. The track is mapped by `pose` after it is made, so
/// the pen is squeezed with the shape. `choose` is given the track's pixels, and returns those to draw or throws.
Sprite drawTrack(const Library& library, FT_Outline& outline, const Stroke& stroke, const Affine& pose,
                 const std::function<Box(const Box&)>& choose);

/// Fills the inside of a track.
void addFill(Sprite& track, const Sprite& fill);

/// Where the pen is wider than a dot or a counter, the inner border of FreeType's track turns inside out and cancels
/// the outer. These shapes fill such holes, for any stroker: the outer border of each contour that the pen covers at
/// once.
Outline coresOfStroke(const Library& library, const FT_Outline& outline, const Stroke& stroke);

}  // namespace ftn
