#pragma once

#include <cstdint>
#include <vector>

#include "geometry/box_tree.h"
#include "geometry/budget.h"
#include "geometry/polygons.h"

namespace ftn::geometry {

/// A straight piece of the filled shape's boundary. The shape lies where cross(to - from, point - from) is positive.
struct Side {
  Point from;
  Point to;
  /// Whether it starts at a joint or a junction, rather than inside a curve.
  bool startsAtJoint = false;
  /// That of the polygon's side that it is a part of.
  uint32_t source = 0;
};

/// Loops of sides, one after another.
struct Boundary {
  std::vector<Side> sides;
  /// The index after each loop's last side.
  std::vector<size_t> loopEnds;
  /// False if some loop has a gap, which takes many edges that nearly coincide.
  bool closed = true;
};

/// The boundary's loops as polygons.
void toPolygons(const Boundary& boundary, Polygons& polygons);

/// Keeps those parts of polygons that have the filled shape on one hand only, and joins them into loops.
class BoundaryTracer {
 public:
  /// The polygons must have been split at their junctions.
  void trace(const Polygons& polygons, FillRule rule, Budget& budget, Boundary& boundary);

 private:
  /// Sides from one junction to the next, which are all buried or all on the boundary. They index `kept_`.
  struct Run {
    Point start;
    size_t first;
    size_t end;
    bool used;
  };
  enum class Verdict : uint8_t { kDrop, kKeep, kReverse };

  void findGroups(const Polygons& polygons);
  uint32_t takeRun(const Polygons& polygons, uint32_t first, FillRule rule, Budget& budget);
  [[nodiscard]] Verdict judge(const Polygons& polygons, uint32_t side, FillRule rule, Budget& budget) const;
  Run* findSequel(const Side& last, const Run& opening, Budget& budget);

  /// The box of each few sides, to skip them together.
  BoxTree groups_;
  /// The first vertex of the polygon in which each group starts.
  std::vector<uint32_t> groupPolygons_;
  std::vector<Side> kept_;
  std::vector<Run> runs_;
  BoxTree runStarts_;
};

}  // namespace ftn::geometry
