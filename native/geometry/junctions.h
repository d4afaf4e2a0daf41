#pragma once

#include <cstdint>
#include <vector>

#include "geometry/box_tree.h"
#include "geometry/budget.h"
#include "geometry/polygons.h"

namespace ftn::geometry {

/// Finds where polygons cross or touch themselves and each other.
class JunctionFinder {
 public:
  /// How neighbours are found. A sweep suits one glyph, but would take quadratic time over a line of them.
  enum class Search : uint8_t { kSweep, kTree };

  explicit JunctionFinder(Search search) : search_(search) {}

  /// Gives every such place a vertex on each side that passes through it, marked as a junction.
  /// Afterwards two sides either coincide or meet at their ends only.
  void split(Polygons& polygons, Budget& budget);

 private:
  /// The sides from `first` up to `end`. They keep one direction in x and one in y, so none of them meets another.
  struct Chain {
    Bounds box;
    uint32_t first;
    uint32_t end;
  };

  /// A vertex that a side is to get.
  struct Cut {
    uint32_t side;
    /// Orders the cuts of one side.
    double position;
    Point at;
  };

  void findChains(const Polygons& polygons);
  void meetBySweep(Polygons& polygons, Budget& budget);
  void meetByTree(Polygons& polygons, Budget& budget);
  void meetChains(Polygons& polygons, const Chain& one, const Chain& other, Budget& budget);
  void meetSides(Polygons& polygons, uint32_t one, uint32_t other);
  void meetVertex(Polygons& polygons, uint32_t vertex, uint32_t side);
  void addCut(const Polygons& polygons, uint32_t side, Point at);
  void applyCuts(Polygons& polygons);

  Search search_;
  std::vector<Chain> chains_;
  BoxTree tree_;
  std::vector<Cut> cuts_;
  Polygons result_;
};

}  // namespace ftn::geometry
