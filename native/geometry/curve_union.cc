#include "geometry/curve_union.h"

namespace ftn::geometry {

void CurveUnion::add(const std::vector<Contour>& shape, FillRule rule) {
  shape_.clear();
  for (const Contour& contour : shape) flatten(contour);
  resolve(shape_, rule);
  toPolygons(boundary_, shape_);
  const auto first = static_cast<uint32_t>(all_.size());
  for (const Vertex& vertex : shape_) addVertex(all_, vertex.at, first + vertex.next, false, vertex.source);
  shapes_++;
}

const Boundary& CurveUnion::finish() {
  if (shapes_ > 1) resolve(all_, FillRule::kNonZero);
  return boundary_;
}

void CurveUnion::flatten(const Contour& contour) {
  const size_t first = shape_.size();
  for (const Curve& curve : contour) {
    const uint32_t steps = curve.stepsFor(tolerance_);
    budget_.spend(Budget::kStoredItem * steps);
    for (uint32_t step = 0; step < steps; step++) {
      const Point point = curve.at(static_cast<double>(step) / steps);
      const auto chord = static_cast<uint32_t>(chords_.size());
      chords_.push_back(
          {static_cast<uint32_t>(curves_.size()), static_cast<uint16_t>(step), static_cast<uint16_t>(steps)});
      if (shape_.size() > first && touches(shape_.back().at, point)) {
        shape_.back().source = chord;
      } else {
        addVertex(shape_, point, 0, false, chord);
      }
    }
    curves_.push_back(curve);
  }
  closePolygon(shape_, first);
}

void CurveUnion::resolve(Polygons& polygons, FillRule rule) {
  overlaps_.remove(polygons, rule, budget_, boundary_);
  if (!boundary_.closed) budget_.refuse();
}

/// Where on its curve a point of a side lies.
double CurveUnion::parameterOf(const Side& side, Point point) const {
  const Chord& chord = chords_[side.source];
  const double from = static_cast<double>(chord.step) / chord.steps;
  const double to = static_cast<double>(chord.step + 1) / chord.steps;
  const Point start = curves_[chord.curve].at(from);
  const Point end = curves_[chord.curve].at(to);
  if (touches(point, start) || squared(end - start) == 0) return from;
  if (touches(point, end)) return to;
  return from + (to - from) * std::clamp(dot(point - start, end - start) / squared(end - start), 0.0, 1.0);
}

bool CurveUnion::continues(const Side& before, const Side& after) const {
  if (chords_[before.source].curve != chords_[after.source].curve) return false;
  const bool adjacent = before.source <= after.source + 1 && after.source <= before.source + 1;
  return adjacent && dot(before.to - before.from, after.to - after.from) > 0;
}

Curve CurveUnion::curveBetween(const Side& first, const Side& last) const {
  const Curve& whole = curves_[chords_[first.source].curve];
  const double from = parameterOf(first, first.from);
  const double to = parameterOf(last, last.to);
  Curve curve = whole.part(from, to);
  // Moving the ends of so short a piece could turn it round.
  if (std::abs(to - from) < 1 && curve.extent() < 16 * tolerance_ && first.source == last.source) curve.degree = 1;
  if (curve.degree == 3) {
    curve.points[1] = curve.points[1] + (first.from - curve.start());
    curve.points[2] = curve.points[2] + (last.to - curve.end());
  }
  curve.points[0] = first.from;
  curve.points[curve.degree] = last.to;
  return curve;
}

Contour CurveUnion::curvesOf(size_t loop) const {
  const size_t begin = loop == 0 ? 0 : boundary_.loopEnds[loop - 1];
  const size_t count = boundary_.loopEnds[loop] - begin;
  const auto side = [&](size_t index) -> const Side& { return boundary_.sides[begin + index % count]; };
  size_t start = 0;
  while (start < count && continues(side(start + count - 1), side(start))) start++;

  Contour contour;
  for (size_t first = start, end = start; first < start + count; first = end) {
    for (end++; end < start + count && continues(side(end - 1), side(end));) end++;
    Side last = side(end - 1);
    // Loops have gaps as wide as a touch.
    last.to = side(end).from;
    contour.push_back(curveBetween(side(first), last));
  }
  return contour;
}

}  // namespace ftn::geometry
