#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "geometry/polygons.h"

namespace ftn::geometry {

/// A line, or a quadratic or cubic Bézier curve.
struct Curve {
  /// Those up to `degree` count.
  std::array<Point, 4> points;
  uint32_t degree = 1;
  /// The label of the outline that it comes from.
  uint32_t label = 0;

  [[nodiscard]] Point start() const { return points[0]; }
  [[nodiscard]] Point end() const { return points[degree]; }
  [[nodiscard]] Point at(double t) const;
  /// The part between two parameters, which runs backwards if `to` is the smaller.
  [[nodiscard]] Curve part(double from, double to) const;
  [[nodiscard]] Curve toCubic() const;
  /// Of the control points, so never too small.
  [[nodiscard]] double extent() const;
  /// Into how many equal steps to cut it, for their chords to stay within `tolerance`.
  [[nodiscard]] uint32_t stepsFor(double tolerance) const;
};

/// Curves that each start where the one before ends, the first where the last does.
using Contour = std::vector<Curve>;

}  // namespace ftn::geometry
