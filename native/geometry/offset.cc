#include "geometry/offset.h"

namespace ftn::geometry {
namespace {

constexpr int kMaxDepth = 10;
/// The cosine of the most that one cubic curve turns, about 45°.
constexpr double kWidestArc = 0.7;

Point unit(Point a) { return a * (1 / length(a)); }
Point leftOf(Point direction) { return {direction.y, -direction.x}; }

/// The direction in which a cubic curve leaves its start, or with `atEnd` comes to its end.
Point directionOf(const Curve& curve, bool atEnd) {
  const double least = curve.extent() / 256;
  for (size_t i = 1; i < 3; i++) {
    const Point step = atEnd ? curve.end() - curve.points[3 - i] : curve.points[i] - curve.start();
    if (length(step) > least) return unit(step);
  }
  return unit(curve.end() - curve.start());
}

/// The arc of the unit circle to the left of a direction that turns a little.
Curve arcOf(Point from, Point to) {
  const Point middle = unit(from + to);
  const double handle = 4.0 / 3 * cross(from, middle) / (1 + dot(from, middle));
  return {{leftOf(from), leftOf(from) + from * handle, leftOf(to) - to * handle, leftOf(to)}, 3};
}

class Follower {
 public:
  Follower(double distance, double tolerance, Budget& budget)
      : distance_(distance), tolerance_(tolerance), budget_(budget) {}

  // NOLINTNEXTLINE(misc-no-recursion): to kMaxDepth.
  void follow(const Curve& curve, int depth) {
    budget_.spend(4 * Budget::kStoredItem);
    if (curve.degree == 1 || depth == kMaxDepth || curve.extent() < tolerance_) {
      followLine(curve);
      return;
    }
    const Curve cubic = curve.toCubic();
    const Point from = directionOf(cubic, false);
    const Point to = directionOf(cubic, true);
    if (dot(from, to) > kWidestArc && keepsDistance(cubic, arcOf(from, to))) {
      turnTo(from, cubic);
      add(cubic, arcOf(from, to));
      direction_ = to;
      return;
    }
    follow(curve.part(0, 0.5), depth + 1);
    follow(curve.part(0.5, 1), depth + 1);
  }

  Contour close(const Curve& first) {
    if (!started_) return {};
    turnTo(firstDirection_, first);
    path_.front().points[0] = path_.back().end();
    return std::move(path_);
  }

 private:
  void followLine(const Curve& curve) {
    if (touches(curve.start(), curve.end())) return;
    const Point direction = unit(curve.end() - curve.start());
    turnTo(direction, curve);
    add({{curve.start(), curve.end()}, 1, curve.label}, {{leftOf(direction), leftOf(direction)}, 1});
  }

  [[nodiscard]] bool keepsDistance(const Curve& cubic, const Curve& arc) const {
    for (int i = 1; i < 8; i++) {
      const double t = i / 8.0;
      const Point tangent = cubic.at(t + 1.0 / 1024) - cubic.at(t - 1.0 / 1024);
      const double shortfall = length(tangent) - dot(arc.at(t), leftOf(tangent));
      if (std::abs(shortfall) >= std::min(tolerance_ / std::abs(distance_), 0.1) * length(tangent)) return false;
    }
    return true;
  }

  /// Goes round the corner at the start of `next`.
  void turnTo(Point direction, const Curve& next) {
    if (!started_) firstDirection_ = direction_ = direction;
    started_ = true;
    const Point corner = next.start();
    // Rounding decides which way a cusp turns. Going round the outside is safe: at worst it adds a disc that is
    // covered.
    if (dot(direction_, direction) < -0.8) {
      for (int i = 0; i < 2; i++) swing(leftOf(direction_) * (distance_ > 0 ? -1 : 1), corner, next.label);
    }
    swing(direction, corner, next.label);
  }

  // NOLINTNEXTLINE(misc-no-recursion): each call halves the angle.
  void swing(Point direction, Point corner, uint32_t label) {
    if (dot(direction_, direction) < kWidestArc) {
      swing(unit(direction_ + direction), corner, label);
      swing(direction, corner, label);
      return;
    }
    if (length(direction - direction_) * std::abs(distance_) > tolerance_) {
      add({{corner, corner, corner, corner}, 3, label}, arcOf(direction_, direction));
    }
    direction_ = direction;
  }

  void add(Curve curve, const Curve& displacement) {
    for (uint32_t i = 0; i <= curve.degree; i++) curve.points[i] = curve.points[i] + displacement.points[i] * distance_;
    if (!path_.empty()) curve.points[0] = path_.back().end();
    path_.push_back(curve);
  }

  double distance_;
  double tolerance_;
  Budget& budget_;
  Contour path_;
  bool started_ = false;
  Point firstDirection_;
  Point direction_;
};

}  // namespace

Contour offsetContour(const Contour& contour, double distance, double tolerance, Budget& budget) {
  Follower follower(distance, tolerance, budget);
  for (const Curve& curve : contour) follower.follow(curve, 0);
  return follower.close(contour.front());
}

}  // namespace ftn::geometry
