#pragma once

#include <vector>

#include "base/span.h"
#include "geometry/polygons.h"

namespace ftn::geometry {

struct MergeSettings {
  /// How each outline is filled.
  FillRule rule = FillRule::kNonZero;
  /// How far to grow the union, with round corners. A negative one shrinks it.
  double offset = 0;
  /// If positive, the result has only lines, which stay this near to the curves.
  double flatness = 0;
};

/// The union of outlines, as contours that neither cross nor overlap.
///
/// Both lists are verbs, each followed by its numbers: 0 moves to a point, 1 to 3 draw a curve of that degree through
/// so many points, and 4 starts an outline and gives its label. Each outline of the result is a clockwise contour
/// (with y down) and then its holes, and has the least label of those that it was made from.
std::vector<double> mergeOutlines(Span<const double> outlines, const MergeSettings& settings);

}  // namespace ftn::geometry
