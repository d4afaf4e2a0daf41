#pragma once

#include <cmath>
#include <optional>

namespace ftn {

struct Position {
  double x = 0;
  double y = 0;
};

/// Maps (x, y) to (xx x + xy y + dx, yx x + yy y + dy).
struct Affine {
  double xx = 1;
  double xy = 0;
  double dx = 0;
  double yx = 0;
  double yy = 1;
  double dy = 0;

  static Affine shift(Position by) { return {1, 0, by.x, 0, 1, by.y}; }
  static Affine scaling(double x, double y) { return {x, 0, 0, 0, y, 0}; }
  /// Clockwise where y runs down.
  static Affine turn(double radians) {
    const double sine = std::sin(radians);
    const double cosine = std::cos(radians);
    return {cosine, -sine, 0, sine, cosine, 0};
  }

  [[nodiscard]] Position apply(Position p) const { return {xx * p.x + xy * p.y + dx, yx * p.x + yy * p.y + dy}; }

  /// `inner` first, then this.
  Affine operator*(const Affine& inner) const {
    const Position shift = apply({inner.dx, inner.dy});
    return {xx * inner.xx + xy * inner.yx, xx * inner.xy + xy * inner.yy, shift.x,
            yx * inner.xx + yy * inner.yx, yx * inner.xy + yy * inner.yy, shift.y};
  }

  /// The same map without its shift.
  [[nodiscard]] Affine linear() const { return {xx, xy, 0, yx, yy, 0}; }

  /// The most by which the map multiplies a length.
  [[nodiscard]] double stretch() const {
    const auto length = [](double x, double y) { return std::sqrt(x * x + y * y); };
    return (length(xx + yy, yx - xy) + length(xx - yy, yx + xy)) / 2;
  }

  /// The same map with `center` for its origin.
  [[nodiscard]] Affine around(Position center) const {
    return Affine{1, 0, center.x, 0, 1, center.y} * *this * Affine{1, 0, -center.x, 0, 1, -center.y};
  }

  [[nodiscard]] std::optional<Affine> inverse() const {
    const double determinant = xx * yy - xy * yx;
    if (!std::isnormal(determinant)) return std::nullopt;
    return Affine{yy / determinant, -xy / determinant, 0, -yx / determinant, xx / determinant, 0} *
           Affine{1, 0, -dx, 0, 1, -dy};
  }
};

}  // namespace ftn
