#pragma once

#include "font/outline.h"
#include "raster/sprite.h"

namespace ftn {

/// The edges of the pixels that are more than half as opaque as the most opaque one. The outline is in 26.6 from the
/// sprite's origin with y up, and its outer contours run clockwise.
Outline traceSprite(const Sprite& sprite);

}  // namespace ftn
