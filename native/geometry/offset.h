#pragma once

#include "geometry/budget.h"
#include "geometry/curve.h"

namespace ftn::geometry {

/// The path of a point that keeps `distance` to the left of a contour, with an arc at each corner. It has loops, but
/// the paths of all of a shape's contours wind positively just where the grown or shrunk shape is.
///
/// That holds unless a disc of that radius can cover a whole contour that moves inwards. Such a contour vanishes, and
/// the caller must leave it out.
Contour offsetContour(const Contour& contour, double distance, double tolerance, Budget& budget);

}  // namespace ftn::geometry
