#pragma once

#include <vector>

#include "geometry/boundary.h"

namespace ftn::geometry {

/// One loop of a boundary.
struct Loop {
  /// Its sides.
  size_t first = 0;
  size_t end = 0;
  /// Negative for a hole.
  double area = 0;
  Bounds box;
  /// The loops that are this one's holes.
  std::vector<size_t> holes;
};

std::vector<Loop> measureLoops(const Boundary& boundary);

/// Gives each hole to the smallest outer loop round it.
void assignHoles(const Boundary& boundary, std::vector<Loop>& loops, Budget& budget);

}  // namespace ftn::geometry
