#include "geometry/nesting.h"

namespace ftn::geometry {
namespace {

bool encloses(const Boundary& boundary, const Loop& loop, Point point) {
  bool inside = false;
  for (size_t i = loop.first; i < loop.end; i++) {
    const Point a = boundary.sides[i].from - point;
    const Point b = boundary.sides[i + 1 < loop.end ? i + 1 : loop.first].from - point;
    if ((a.y <= 0) != (b.y <= 0) && cross(a, b) / (b.y - a.y) < 0) inside = !inside;
  }
  return inside;
}

}  // namespace

std::vector<Loop> measureLoops(const Boundary& boundary) {
  std::vector<Loop> loops(boundary.loopEnds.size());
  for (size_t index = 0; index < loops.size(); index++) {
    Loop& loop = loops[index];
    loop.first = index == 0 ? 0 : loops[index - 1].end;
    loop.end = boundary.loopEnds[index];
    const Point origin = boundary.sides[loop.first].from;
    loop.box = {origin, origin};
    for (size_t i = loop.first; i < loop.end; i++) {
      loop.area += cross(boundary.sides[i].from - origin, boundary.sides[i].to - origin) / 2;
      loop.box.include(boundary.sides[i].from);
    }
  }
  return loops;
}

void assignHoles(const Boundary& boundary, std::vector<Loop>& loops, Budget& budget) {
  BoxTree tree;
  for (const Loop& loop : loops) tree.add(loop.box);
  tree.finish();
  std::vector<Loop*> around;
  for (size_t index = 0; index < loops.size(); index++) {
    const Loop& hole = loops[index];
    if (hole.area >= 0) continue;
    const auto holds = [&](const Bounds& box, size_t, size_t) {
      return box.touches({hole.box.min, hole.box.min}) && box.touches({hole.box.max, hole.box.max});
    };
    around.clear();
    budget.spend(tree.search(holds, [&](size_t other) {
      if (loops[other].area > -hole.area) around.push_back(&loops[other]);
    }));
    // Loops meet only at their vertices.
    const Point point = (boundary.sides[hole.first].from + boundary.sides[hole.first].to) * 0.5;
    while (!around.empty()) {
      const auto smallest = std::min_element(around.begin(), around.end(),
                                             [](const Loop* a, const Loop* b) { return a->area < b->area; });
      Loop& outer = **smallest;
      around.erase(smallest);
      // The last one needs no test, which keeps the holes of a long, joined line from taking quadratic time.
      if (!around.empty()) budget.spend(around.size() + outer.end - outer.first);
      if (around.empty() || encloses(boundary, outer, point)) {
        outer.holes.push_back(index);
        break;
      }
    }
  }
}

}  // namespace ftn::geometry
