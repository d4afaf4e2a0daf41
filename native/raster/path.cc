#include "raster/path.h"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <string>

#include "raster/raster.h"

namespace ftn {
namespace {

using Curve = Path::Curve;

/// FreeType's rasterizer takes a box of this side with kMargin all round.
constexpr size_t kLongestSide = size_t{1} << 17;
/// How many pixels an outline may leave its window by.
constexpr double kMargin = 4096;
/// After so many halvings a double has no digits left.
constexpr int kDeepest = 64;

Curve mapped(Curve curve, const Affine& map) {
  for (size_t i = 0; i <= curve.degree; i++) curve.points[i] = map.apply(curve.points[i]);
  return curve;
}

struct Extremes {
  Position least{HUGE_VAL, HUGE_VAL};
  Position most{-HUGE_VAL, -HUGE_VAL};

  void add(const Curve& curve) {
    for (const Position& point : Span<const Position>(curve.points.data(), curve.degree + 1)) {
      least = {std::min(least.x, point.x), std::min(least.y, point.y)};
      most = {std::max(most.x, point.x), std::max(most.y, point.y)};
    }
  }
};

std::array<Curve, 2> halves(Curve curve) {
  Curve first = curve;
  for (size_t step = 1; step <= curve.degree; step++) {
    for (size_t i = 0; i + step <= curve.degree; i++) {
      const Position next = curve.points[i + 1];
      curve.points[i] = {(curve.points[i].x + next.x) / 2, (curve.points[i].y + next.y) / 2};
    }
    first.points[step] = curve.points[0];
  }
  return {first, curve};
}

/// Gathers curves into an outline that stays within kMargin of a window.
class OutlineBuilder {
 public:
  explicit OutlineBuilder(const Box& window) : window_(window) {}

  void add(const Curve& curve) {
    if (curve.startsContour) {
      starts_.push_back(points_.size());
      addPoint(curve.points[0], FT_CURVE_TAG_ON);
    }
    addPart(curve, 0);
  }

  Outline finish() {
    Outline outline(points_.size(), starts_.size());
    const FT_Outline& view = *outline.get();
    std::copy(points_.begin(), points_.end(), view.points);
    std::copy(tags_.begin(), tags_.end(), view.tags);
    starts_.push_back(points_.size());
    for (size_t i = 1; i < starts_.size(); i++) view.contours[i - 1] = static_cast<uint16_t>(starts_[i] - 1);
    return outline;
  }

 private:
  void addPart(const Curve& curve, int depth) {
    Extremes hull;
    hull.add(curve);
    const auto [least, most] = hull;
    const bool isNear = least.x >= window_.left - kMargin && least.y >= window_.top - kMargin &&
                        most.x <= window_.right + kMargin && most.y <= window_.bottom + kMargin;
    const bool mayShow =
        most.x > window_.left && most.y > window_.top && least.x < window_.right && least.y < window_.bottom;
    if (mayShow && !isNear && depth < kDeepest && points_.size() <= FT_OUTLINE_POINTS_MAX) {
      for (const Curve& half : halves(curve)) addPart(half, depth + 1);
      return;
    }
    // A curve that lies wholly to one side of the window winds round it as its chord does.
    for (size_t i = 1; i < curve.degree && mayShow; i++) {
      addPoint(curve.points[i], curve.degree == 2 ? FT_CURVE_TAG_CONIC : FT_CURVE_TAG_CUBIC);
    }
    addPoint(curve.points[curve.degree], FT_CURVE_TAG_ON);
  }

  void addPoint(Position point, uint8_t tag) {
    const auto units = [](double pixels, int32_t start, int32_t end) {
      return std::lround((pixels > start - kMargin ? std::min(pixels, end + kMargin) : start - kMargin) * 64);
    };
    points_.push_back({units(point.x, window_.left, window_.right), units(point.y, window_.top, window_.bottom)});
    tags_.push_back(tag);
  }

  Box window_;
  std::vector<FT_Vector> points_;
  Bytes tags_;
  std::vector<size_t> starts_;
};

}  // namespace

Path::Path(Span<const double> commands) {
  Position first;
  Position pen;
  bool moved = true;
  const auto close = [&] {
    if (pen.x != first.x || pen.y != first.y) curves_.push_back({{pen, first}, 1, false});
  };
  for (size_t at = 0; at < commands.size();) {
    const double verb = commands[at++];
    if (!(verb >= 0 && verb <= 3) || commands.size() - at < 2 * std::max<size_t>(static_cast<size_t>(verb), 1)) {
      throw std::invalid_argument("The addon was given a malformed path");
    }
    Curve curve{{pen}, static_cast<size_t>(verb), moved};
    const size_t count = std::max<size_t>(curve.degree, 1);
    for (size_t i = 1; i <= count; i++, at += 2) curve.points[i] = {commands[at], commands[at + 1]};
    moved = curve.degree == 0;
    if (moved) {
      close();
      first = curve.points[1];
    } else {
      curves_.push_back(curve);
    }
    pen = curve.points[count];
  }
  close();
}

Path Path::rectangle(Position corner, double width, double height) {
  const auto [x, y] = corner;
  const std::array<double, 12> commands{0, x, y, 1, x + width, y, 1, x + width, y + height, 1, x, y + height};
  return Path({commands.data(), commands.size()});
}

Box Path::bounds(const Affine& map) const {
  Extremes hull;
  for (const Curve& curve : curves_) hull.add(mapped(curve, map));
  const Box box = Box::around(hull.least.x, hull.least.y, hull.most.x, hull.most.y);
  return box.empty() ? Box{} : box;
}

Outline Path::outline(const Affine& map, const Box& window) const {
  OutlineBuilder builder(window);
  for (const Curve& curve : curves_) builder.add(mapped(curve, map));
  return builder.finish();
}

Sprite Path::fill(const Library& library, const Affine& map, const Box& box) const {
  if (std::max(box.width(), box.height()) > kLongestSide) {
    throw std::out_of_range("No clip, and no turned or rounded shape, can span more than " +
                            std::to_string(kLongestSide) + " pixels of the image");
  }
  Sprite sprite = Sprite::covering(box, 1);
  if (box.empty()) return sprite;
  const Box window = box.moved(-box.left, -box.top);
  Outline shape = outline(Affine::shift({-1.0 * box.left, -1.0 * box.top}) * map, window);
  rasterize(library, *shape.get(), window, sprite.pixels.data());
  return sprite;
}

}  // namespace ftn
