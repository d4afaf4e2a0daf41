#include "geometry/boundary.h"

#include <tuple>

namespace ftn::geometry {
namespace {

constexpr size_t kSidesOfGroup = 16;
/// Sides that share one end and do not touch at the other are at least half of kTouch apart at their middles.
constexpr double kCoincident = 0.4 * kTouch;
/// How far a run may start from the end of the one before, after each was moved to what it touches.
constexpr double kMaxGap = 4 * kTouch;

/// Grows with the angle by which `after` turns from `before` toward the shape: from -2 to 2, with no arc tangent.
double turnBetween(Point before, Point after) {
  const double sine = cross(before, after);
  const double cosine = dot(before, after);
  const double turn = 1 - cosine / (std::abs(sine) + std::abs(cosine));
  return sine < 0 ? -turn : turn;
}

}  // namespace

void toPolygons(const Boundary& boundary, Polygons& polygons) {
  polygons.clear();
  for (const size_t end : boundary.loopEnds) {
    const size_t first = polygons.size();
    for (size_t i = first; i < end; i++)
      addVertex(polygons, boundary.sides[i].from, static_cast<uint32_t>(i + 1), false, boundary.sides[i].source);
    polygons.back().next = static_cast<uint32_t>(first);
  }
}

void BoundaryTracer::trace(const Polygons& polygons, FillRule rule, Budget& budget, Boundary& boundary) {
  findGroups(polygons);
  kept_.clear();
  runs_.clear();
  for (uint32_t first = 0, end = 0; first < polygons.size(); first = end) {
    while (polygons[end].next > end) end++;
    end++;
    uint32_t start = first;
    while (start + 1 < end && !polygons[start].junction) start++;
    uint32_t vertex = start;
    do {
      vertex = takeRun(polygons, vertex, rule, budget);
    } while (vertex != start);
  }

  std::sort(runs_.begin(), runs_.end(),
            [](const Run& a, const Run& b) { return std::tie(a.start.x, a.first) < std::tie(b.start.x, b.first); });
  runStarts_.clear();
  for (const Run& run : runs_) runStarts_.add({run.start, run.start});
  runStarts_.finish();
  boundary.sides.clear();
  boundary.loopEnds.clear();
  boundary.closed = true;
  for (Run& opening : runs_) {
    if (opening.used) continue;
    Run* run = &opening;
    for (; run != nullptr && !run->used; run = findSequel(boundary.sides.back(), opening, budget)) {
      run->used = true;
      boundary.sides.insert(boundary.sides.end(), kept_.data() + run->first, kept_.data() + run->end);
    }
    boundary.closed &= run != nullptr;
    boundary.loopEnds.push_back(boundary.sides.size());
  }
}

void BoundaryTracer::findGroups(const Polygons& polygons) {
  groups_.clear();
  groupPolygons_.clear();
  uint32_t polygon = 0;
  for (size_t first = 0; first < polygons.size(); first += kSidesOfGroup) {
    groupPolygons_.push_back(polygon);
    Bounds box{polygons[first].at, polygons[first].at};
    for (size_t i = first; i < std::min(first + kSidesOfGroup, polygons.size()); i++) {
      box.include(polygons[i].at);
      box.include(polygons[polygons[i].next].at);
      if (polygons[i].next <= i) polygon = static_cast<uint32_t>(i + 1);
    }
    groups_.add(box);
  }
  groups_.finish();
}

/// Keeps or drops the run that starts at the vertex `first`, and returns the vertex where it ends.
uint32_t BoundaryTracer::takeRun(const Polygons& polygons, uint32_t first, FillRule rule, Budget& budget) {
  const size_t begin = kept_.size();
  uint32_t longest = first;
  double longestSquared = 0;
  uint32_t index = first;
  do {
    const Vertex& vertex = polygons[index];
    const Point to = polygons[vertex.next].at;
    const double lengthSquared = squared(to - vertex.at);
    if (lengthSquared > 0) {
      Side& side = kept_.emplace_back();
      side.from = vertex.at;
      side.to = to;
      side.source = vertex.source;
      side.startsAtJoint = vertex.joint || vertex.junction;
    }
    if (lengthSquared > longestSquared) {
      longestSquared = lengthSquared;
      longest = index;
    }
    index = vertex.next;
  } while (index != first && !polygons[index].junction);

  const Verdict verdict = longestSquared > 0 ? judge(polygons, longest, rule, budget) : Verdict::kDrop;
  if (verdict == Verdict::kDrop) {
    kept_.resize(begin);
    return index;
  }
  if (verdict == Verdict::kReverse) {
    std::reverse(kept_.data() + begin, kept_.data() + kept_.size());
    bool joint = polygons[index].joint || polygons[index].junction;
    for (size_t i = begin; i < kept_.size(); i++) {
      std::swap(kept_[i].from, kept_[i].to);
      std::swap(kept_[i].startsAtJoint, joint);
    }
  }
  runs_.push_back({kept_[begin].from, begin, kept_.size(), false});
  return index;
}

/// Counts the winding on both hands of a side, along a ray through its middle. Of coincident sides the first is kept.
BoundaryTracer::Verdict BoundaryTracer::judge(const Polygons& polygons, uint32_t side, FillRule rule,
                                              Budget& budget) const {
  const Point from = polygons[side].at;
  const Point step = polygons[polygons[side].next].at - from;
  // The ray follows the axis that meets the side more squarely: a quarter turn makes that the x axis.
  const bool steep = std::abs(step.y) >= std::abs(step.x);
  const auto turned = [steep](Point p) { return steep ? p : Point{p.y, -p.x}; };
  const Point middle = turned(from + step * 0.5);

  const auto isPast = [&](size_t vertex) { return turned(polygons[vertex].at).y > middle.y ? 1 : 0; };
  // What the sides before a group add up to on the ray's whole line. Closed polygons add nothing.
  const auto windingUpTo = [&](size_t group) {
    return group < groupPolygons_.size() ? isPast(groupPolygons_[group]) - isPast(group * kSidesOfGroup) : 0;
  };

  int before = 0;
  int through = 0;
  uint64_t steps = 0;
  bool repeated = false;
  const auto isNear = [&](const Bounds& box, size_t first, size_t end) {
    const Point min = turned(box.min);
    const Point max = turned(box.max);
    if ((min.y <= middle.y) == (max.y <= middle.y) || min.x > middle.x + kTouch) return false;
    if (max.x >= middle.x - kTouch) return true;
    before += windingUpTo(end) - windingUpTo(first);
    return false;
  };
  const uint64_t boxes = groups_.search(isNear, [&](size_t group) {
    steps += 2 * kSidesOfGroup;
    for (size_t i = group * kSidesOfGroup; i < std::min((group + 1) * kSidesOfGroup, polygons.size()); i++) {
      const Point a = turned(polygons[i].at) - middle;
      const Point b = turned(polygons[polygons[i].next].at) - middle;
      if ((a.y <= 0) == (b.y <= 0)) continue;
      const double x = cross(a, b) / (b.y - a.y);
      if (x > kCoincident) continue;
      (x < -kCoincident ? before : through) += a.y < b.y ? -1 : 1;
      repeated |= x >= -kCoincident && i < side;
    }
  });
  budget.spend(boxes + steps);
  const bool filledBefore = isFilled(before, rule);
  if (repeated || filledBefore == isFilled(before + through, rule)) return Verdict::kDrop;
  return filledBefore == (turned(step).y > 0) ? Verdict::kKeep : Verdict::kReverse;
}

/// The run that goes on from `last`. Where parts of the shape meet in a point, the loop stays with its own part.
BoundaryTracer::Run* BoundaryTracer::findSequel(const Side& last, const Run& opening, Budget& budget) {
  Run* best = nullptr;
  double bestTurn = -3;
  const auto isNear = [&](const Bounds& box, size_t, size_t) { return box.gapTo({last.to, last.to}) <= kMaxGap; };
  budget.spend(2 * runStarts_.search(isNear, [&](size_t index) {
    Run& run = runs_[index];
    if ((run.used && &run != &opening) || squared(run.start - last.to) > kMaxGap * kMaxGap) return;
    const double turn = turnBetween(last.to - last.from, kept_[run.first].to - run.start);
    if (turn > bestTurn) {
      bestTurn = turn;
      best = &run;
    }
  }));
  return best;
}

}  // namespace ftn::geometry
