#include "geometry/curve.h"

namespace ftn::geometry {
namespace {

constexpr double kMaxSteps = 4096;

/// De Casteljau's construction, with `to` as the parameter of its first `count` rounds and `from` of the others.
Point blossom(const Curve& curve, double from, double to, uint32_t count) {
  std::array<Point, 4> points = curve.points;
  for (uint32_t round = 0; round < curve.degree; round++) {
    const double t = round < count ? to : from;
    for (uint32_t i = 0; i + round < curve.degree; i++) points[i] = points[i] * (1 - t) + points[i + 1] * t;
  }
  return points[0];
}

}  // namespace

Point Curve::at(double t) const { return blossom(*this, t, t, 0); }

Curve Curve::part(double from, double to) const {
  Curve result = *this;
  for (uint32_t i = 0; i <= degree; i++) result.points[i] = blossom(*this, from, to, i);
  return result;
}

Curve Curve::toCubic() const {
  if (degree == 3) return *this;
  const Point control = degree == 2 ? points[1] : at(0.5);
  return {{start(), start() + (control - start()) * (2.0 / 3), end() + (control - end()) * (2.0 / 3), end()}, 3, label};
}

double Curve::extent() const {
  Bounds box{start(), start()};
  for (uint32_t i = 1; i <= degree; i++) box.include(points[i]);
  return length(box.max - box.min);
}

uint32_t Curve::stepsFor(double tolerance) const {
  double bend = 0;
  for (uint32_t i = 2; i <= degree; i++) bend = std::max(bend, length(points[i - 2] - points[i - 1] * 2 + points[i]));
  return static_cast<uint32_t>(std::min(std::sqrt(bend * degree * (degree - 1) / (8 * tolerance)), kMaxSteps)) + 1;
}

}  // namespace ftn::geometry
