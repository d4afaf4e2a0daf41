#pragma once

#include "geometry/boundary.h"
#include "geometry/junctions.h"

namespace ftn::geometry {

/// The one removal of overlaps, for distance fields and for merged outlines.
class OverlapRemover {
 public:
  explicit OverlapRemover(JunctionFinder::Search search) : junctionFinder_(search) {}

  /// Finds the boundary of what the polygons fill, and leaves them split at their junctions.
  void remove(Polygons& polygons, FillRule rule, Budget& budget, Boundary& boundary) {
    // Moving a side to a point that touches it can make it cross another, which a further pass then finds.
    for (int pass = 0; pass < kMaxPasses; pass++) {
      junctionFinder_.split(polygons, budget);
      tracer_.trace(polygons, rule, budget, boundary);
      if (boundary.closed) return;
    }
  }

 private:
  static constexpr int kMaxPasses = 4;

  JunctionFinder junctionFinder_;
  BoundaryTracer tracer_;
};

}  // namespace ftn::geometry
