#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>

#include "base/affine.h"

namespace ftn {

/// A rectangle of pixels, y down. The right and bottom edges lie outside it.
struct Box {
  /// No edge is further from the origin than this, so that sums of a few edges cannot overflow.
  static constexpr int32_t kReach = 1 << 28;

  int32_t left = 0;
  int32_t top = 0;
  int32_t right = 0;
  int32_t bottom = 0;

  static Box everything() { return {-kReach, -kReach, kReach, kReach}; }

  /// The pixels that a rectangle touches, as far as they are well within reach. NaN goes to one end.
  static Box around(double left, double top, double right, double bottom) {
    const auto edge = [](double pixels) {
      return static_cast<int32_t>(pixels > -kReach / 4.0 ? std::min(pixels, kReach / 4.0) : -kReach / 4.0);
    };
    return {edge(std::floor(left)), edge(std::floor(top)), edge(std::ceil(right)), edge(std::ceil(bottom))};
  }

  [[nodiscard]] bool empty() const { return right <= left || bottom <= top; }
  [[nodiscard]] size_t width() const { return empty() ? 0 : static_cast<size_t>(right - left); }
  [[nodiscard]] size_t height() const { return empty() ? 0 : static_cast<size_t>(bottom - top); }
  [[nodiscard]] double area() const { return static_cast<double>(width()) * static_cast<double>(height()); }
  /// Where a pixel is in an array that holds the box row by row.
  [[nodiscard]] size_t indexOf(int32_t x, int32_t y) const {
    return static_cast<size_t>(y - top) * static_cast<size_t>(right - left) + static_cast<size_t>(x - left);
  }
  [[nodiscard]] Box moved(int32_t x, int32_t y) const { return {left + x, top + y, right + x, bottom + y}; }

  [[nodiscard]] bool holds(const Box& other) const { return intersection(other).area() == other.area(); }

  /// The pixels that these touch after a map.
  [[nodiscard]] Box mapped(const Affine& map) const {
    if (empty()) return {};
    const auto reach = [this](double perX, double perY, double shift) {
      return std::minmax({left * perX + top * perY + shift, right * perX + top * perY + shift,
                          left * perX + bottom * perY + shift, right * perX + bottom * perY + shift});
    };
    const auto [leftmost, rightmost] = reach(map.xx, map.xy, map.dx);
    const auto [topmost, bottommost] = reach(map.yx, map.yy, map.dy);
    return around(leftmost, topmost, rightmost, bottommost);
  }

  [[nodiscard]] Box intersection(const Box& other) const {
    const Box shared{std::max(left, other.left), std::max(top, other.top), std::min(right, other.right),
                     std::min(bottom, other.bottom)};
    return shared.empty() ? Box{} : shared;
  }

  /// The smallest box that holds both.
  [[nodiscard]] Box hull(const Box& other) const {
    if (empty() || other.empty()) return empty() ? other : *this;
    return {std::min(left, other.left), std::min(top, other.top), std::max(right, other.right),
            std::max(bottom, other.bottom)};
  }
};

}  // namespace ftn
