// Pixels through any affine map, for what has no outline: bitmap glyphs and the images of boxes.
#pragma once

#include <functional>

#include "raster/sprite.h"

namespace ftn {

/// What becomes of pixels that grow. Where they shrink, areas are averaged.
enum class Enlarging : uint8_t { kSmooth, kSharp };

class Warp {
 public:
  /// `map` takes the pixels of `source` to those that are drawn. A singular one draws nothing.
  Warp(const Box& source, const Affine& map, Enlarging enlarging);

  /// All the pixels that may be drawn.
  [[nodiscard]] const Box& box() const { return box_; }
  /// At most how many pixels apply() reads and writes.
  [[nodiscard]] double cost(const Box& shown) const;
  /// `sprite` holds the source. The result has its channels, and covers `shown`. `beforeRow` may throw to stop.
  [[nodiscard]] Sprite apply(const Sprite& sprite, const Box& shown, const std::function<void()>& beforeRow) const;

 private:
  /// One direction of the source.
  struct Axis {
    double length = 0;
    /// How many source pixels a drawn pixel spans.
    double footprint = 1;
    /// How many are averaged for it.
    double window = 1;
  };
  struct Samples;

  /// To the source, from its top left corner.
  Affine toSource_;
  Box box_;
  Axis across_;
  Axis down_;
};

}  // namespace ftn
