#include "raster/trace.h"

#include <algorithm>
#include <array>
#include <vector>

namespace ftn {
namespace {

struct Step {
  int32_t x;
  int32_t y;
};

/// Right, down, left and up, with y down: each is a right turn from the one before.
constexpr std::array<Step, 4> kSteps{{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}};
/// From a corner to the pixel that is ahead and on the right, for each of those.
constexpr std::array<Step, 4> kAheadRight{{{0, 0}, {-1, 0}, {-1, -1}, {0, -1}}};

/// Walks along the edges of pixels with the ink on its right.
class Tracer {
 public:
  explicit Tracer(const Sprite& sprite) : sprite_(sprite), box_(sprite.box()), walked_(box_.width() * box_.height()) {
    for (size_t i = 0; i < walked_.size(); i++) strongest_ = std::max(strongest_, levelOf(i));
  }

  Outline trace() {
    for (int32_t y = box_.top; y < box_.bottom; y++) {
      for (int32_t x = box_.left; x < box_.right && corners_.size() <= FT_OUTLINE_POINTS_MAX; x++) {
        if (isInk(x, y) && !isInk(x, y - 1) && !walked_[box_.indexOf(x, y)]) walkFrom({x, y});
      }
    }
    Outline outline(corners_.size(), ends_.size());
    const FT_Outline& view = *outline.get();
    std::copy(corners_.begin(), corners_.end(), view.points);
    std::fill_n(view.tags, corners_.size(), FT_CURVE_TAG_ON);
    std::copy(ends_.begin(), ends_.end(), view.contours);
    return outline;
  }

 private:
  [[nodiscard]] int levelOf(size_t pixel) const { return sprite_.pixels[(pixel + 1) * sprite_.channels - 1]; }

  [[nodiscard]] bool isInk(int32_t x, int32_t y) const {
    const bool inside = x >= box_.left && x < box_.right && y >= box_.top && y < box_.bottom;
    return inside && 2 * levelOf(box_.indexOf(x, y)) > strongest_;
  }

  /// `start` is the top left corner of a pixel whose top is an edge.
  void walkFrom(Step start) {
    Step at = start;
    size_t heading = 0;
    const auto hasInkOnRight = [&](size_t way) { return isInk(at.x + kAheadRight[way].x, at.y + kAheadRight[way].y); };
    while (heading != 0 || !walked_[box_.indexOf(at.x, at.y)]) {
      if (heading == 0) walked_[box_.indexOf(at.x, at.y)] = true;
      at = {at.x + kSteps[heading].x, at.y + kSteps[heading].y};
      const size_t left = (heading + 3) % 4;
      if (hasInkOnRight(heading) && !hasInkOnRight(left)) continue;
      heading = hasInkOnRight(heading) ? left : (heading + 1) % 4;
      corners_.push_back({FT_Pos{at.x} * 64, FT_Pos{at.y} * -64});
    }
    ends_.push_back(static_cast<uint16_t>(corners_.size() - 1));
  }

  const Sprite& sprite_;
  Box box_;
  /// Whether the top of each pixel is part of a contour.
  std::vector<bool> walked_;
  int strongest_ = 0;
  std::vector<FT_Vector> corners_;
  std::vector<uint16_t> ends_;
};

}  // namespace

Outline traceSprite(const Sprite& sprite) { return Tracer(sprite).trace(); }

}  // namespace ftn
