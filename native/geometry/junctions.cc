#include "geometry/junctions.h"

#include <tuple>

namespace ftn::geometry {
namespace {

constexpr uint32_t kMaxSidesOfChain = 12;
constexpr uint64_t kStepsToMeetSides = 12;

Bounds boxOfSide(const Polygons& polygons, uint32_t side) {
  return Bounds::around(polygons[side].at, polygons[polygons[side].next].at);
}

/// Whether the point touches the line from `a` to `b` between the two.
bool liesBetween(Point point, Point a, Point b) {
  const Point side = b - a;
  const double offset = cross(side, point - a);
  if (offset * offset >= kTouch * kTouch * squared(side)) return false;
  const double along = dot(side, point - a);
  return along > 0 && along < squared(side);
}

bool liesOn(Point point, Point a, Point b) {
  return touches(point, a) || touches(point, b) || liesBetween(point, a, b);
}

}  // namespace

void JunctionFinder::split(Polygons& polygons, Budget& budget) {
  findChains(polygons);
  cuts_.clear();
  if (search_ == Search::kSweep) {
    meetBySweep(polygons, budget);
  } else {
    meetByTree(polygons, budget);
  }
  if (!cuts_.empty()) applyCuts(polygons);
}

void JunctionFinder::meetBySweep(Polygons& polygons, Budget& budget) {
  // Every order in this folder is total, so that no standard library sorts differently from another.
  std::sort(chains_.begin(), chains_.end(), [](const Chain& a, const Chain& b) {
    return std::tie(a.box.min.y, a.first) < std::tie(b.box.min.y, b.first);
  });
  for (size_t i = 0; i < chains_.size(); i++) {
    const Bounds box = chains_[i].box;
    size_t j = i + 1;
    for (; j < chains_.size() && chains_[j].box.min.y <= box.max.y + kTouch; j++) {
      if (box.touches(chains_[j].box)) meetChains(polygons, chains_[i], chains_[j], budget);
    }
    budget.spend(j - i);
  }
}

void JunctionFinder::meetByTree(Polygons& polygons, Budget& budget) {
  tree_.clear();
  for (const Chain& chain : chains_) tree_.add(chain.box);
  tree_.finish();
  for (size_t i = 0; i < chains_.size(); i++) {
    const Chain& chain = chains_[i];
    budget.spend(
        tree_.search([&](const Bounds& box, size_t, size_t end) { return end > i + 1 && box.touches(chain.box); },
                     [&](size_t j) { meetChains(polygons, chain, chains_[j], budget); }));
  }
}

void JunctionFinder::findChains(const Polygons& polygons) {
  constexpr unsigned kLeftAndRight = 0b0011;
  constexpr unsigned kUpAndDown = 0b1100;
  chains_.clear();
  for (uint32_t first = 0, end = 0; first < polygons.size(); first = end) {
    unsigned directions = 0;
    do {
      const Point step = polygons[polygons[end].next].at - polygons[end].at;
      directions |= (step.x < 0 ? 1U : 0U) | (step.x > 0 ? 2U : 0U) | (step.y < 0 ? 4U : 0U) | (step.y > 0 ? 8U : 0U);
      if ((directions & kLeftAndRight) == kLeftAndRight || (directions & kUpAndDown) == kUpAndDown) break;
      end++;
    } while (polygons[end - 1].next == end && end - first < kMaxSidesOfChain);
    chains_.push_back({Bounds::around(polygons[first].at, polygons[polygons[end - 1].next].at), first, end});
  }
}

void JunctionFinder::meetChains(Polygons& polygons, const Chain& one, const Chain& other, Budget& budget) {
  const size_t cutsBefore = cuts_.size();
  // Most chains that touch are neighbours, and only the two sides at their joint are anywhere near each other.
  const bool leads = polygons[one.end - 1].next == other.first;
  const Chain& before = leads ? one : other;
  const Chain& after = leads ? other : one;
  if (polygons[before.end - 1].next == after.first) {
    const Bounds head = Bounds::around(polygons[before.first].at, polygons[before.end - 1].at);
    const Bounds tail =
        Bounds::around(polygons[polygons[after.first].next].at, polygons[polygons[after.end - 1].next].at);
    // With room for the vertices that have been moved since their chains were found.
    if (std::min(head.gapTo(after.box), tail.gapTo(before.box)) > 8 * kTouch) return;
  }
  uint64_t steps = one.end - one.first;
  for (uint32_t i = one.first; i < one.end; i++) {
    const Bounds box = boxOfSide(polygons, i);
    if (!box.touches(other.box)) continue;
    steps += other.end - other.first;
    for (uint32_t j = other.first; j < other.end; j++) {
      if (!box.touches(boxOfSide(polygons, j))) continue;
      meetSides(polygons, i, j);
      steps += kStepsToMeetSides;
    }
  }
  budget.spend(steps + 4 * Budget::kStoredItem * (cuts_.size() - cutsBefore));
}

void JunctionFinder::meetSides(Polygons& polygons, uint32_t one, uint32_t other) {
  const bool leads = polygons[one].next == other;
  const bool follows = polygons[other].next == one;
  // Each vertex starts one side, so the sides' ends have their turn in other pairs.
  if (!follows) meetVertex(polygons, one, other);
  if (!leads) meetVertex(polygons, other, one);
  if (leads || follows) return;

  const Point a = polygons[one].at;
  const Point b = polygons[polygons[one].next].at;
  const Point c = polygons[other].at;
  const Point d = polygons[polygons[other].next].at;
  const double offsetOfA = cross(d - c, a - c);
  const double offsetOfB = cross(d - c, b - c);
  if (offsetOfA * offsetOfB >= 0 || cross(b - a, c - a) * cross(b - a, d - a) >= 0) return;
  if (liesOn(a, c, d) || liesOn(b, c, d) || liesOn(c, a, b) || liesOn(d, a, b)) return;
  const Point crossing = a + (b - a) * (offsetOfA / (offsetOfA - offsetOfB));
  addCut(polygons, one, crossing);
  addCut(polygons, other, crossing);
}

void JunctionFinder::meetVertex(Polygons& polygons, uint32_t vertex, uint32_t side) {
  const Point point = polygons[vertex].at;
  const Point start = polygons[side].at;
  const Point end = polygons[polygons[side].next].at;
  if (touches(point, start)) {
    polygons[std::max(vertex, side)].at = polygons[std::min(vertex, side)].at;
    polygons[vertex].junction = polygons[side].junction = true;
  } else if (liesBetween(point, start, end) && !touches(point, end)) {
    polygons[vertex].junction = true;
    addCut(polygons, side, point);
  }
}

void JunctionFinder::addCut(const Polygons& polygons, uint32_t side, Point at) {
  const Point start = polygons[side].at;
  cuts_.push_back({side, dot(at - start, polygons[polygons[side].next].at - start), at});
}

void JunctionFinder::applyCuts(Polygons& polygons) {
  std::sort(cuts_.begin(), cuts_.end(), [](const Cut& a, const Cut& b) {
    return std::tie(a.side, a.position, a.at.x, a.at.y) < std::tie(b.side, b.position, b.at.x, b.at.y);
  });
  result_.clear();
  size_t first = 0;
  const auto add = [&](const Vertex& vertex) {
    if (result_.size() > first && touches(result_.back().at, vertex.at)) {
      result_.back().junction = true;
      result_.back().source = vertex.source;
    } else {
      result_.push_back(vertex);
    }
  };
  auto cut = cuts_.begin();
  for (uint32_t side = 0; side < polygons.size(); side++) {
    add(polygons[side]);
    for (; cut != cuts_.end() && cut->side == side; ++cut) add({cut->at, 0, polygons[side].source, false, true});
    if (polygons[side].next <= side) {
      closePolygon(result_, first);
      first = result_.size();
    }
  }
  polygons.swap(result_);
}

}  // namespace ftn::geometry
