// The linear gradients of CSS. Those of COLRv1, which mix colours in another way, are in gradient.h.
#pragma once

#include <optional>
#include <vector>

#include "base/affine.h"
#include "raster/sprite.h"

namespace ftn {

/// A rectangle in unrounded pixels, y down.
struct Area {
  double x = 0;
  double y = 0;
  double width = 0;
  double height = 0;
};

struct LinearGradient {
  struct Stop {
    double position = 0;
    Rgba color;
  };

  /// Where the colours run to: a vector of length 1, y down.
  Position direction{0, 1};
  /// At least one, in order of position.
  std::vector<Stop> stops;
  /// What it spans, in place of the area that it is drawn with.
  std::optional<Area> ownArea{};

  /// Writes `count` pixels of straight RGBA, from (x, y) to the right. Positions 0 and 1 touch the corners of `usual`,
  /// to whose space `toArea` takes the pixels.
  void shadeRow(const Area& usual, const Affine& toArea, int32_t x, int32_t y, size_t count, uint8_t* pixels) const;
};

}  // namespace ftn
