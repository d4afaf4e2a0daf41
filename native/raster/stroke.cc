// Each straight piece of the outline is stroked alone. Those tracks are convex and wind alike, so none cancels another.
#include "raster/stroke.h"

#include FT_BBOX_H

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>
#include <vector>

#include "base/affine.h"
#include "raster/compositing.h"
#include "raster/join_outlines.h"
#include "raster/raster.h"

namespace ftn {
namespace {

/// The pen is narrower by this, in 26.6, so that the pieces stay clear of the stroke's smooth edge.
constexpr FT_Fixed kInset = 80;
/// Keeps the tracks of one batch within the points that an outline can have.
constexpr size_t kPiecesAtOnce = 2048;

Position toPosition(const FT_Vector& point) { return {static_cast<double>(point.x), static_cast<double>(point.y)}; }

/// Cuts an outline into straight pieces that stray from it by less than half a pixel.
class Flattener {
 public:
  /// Both ends of each piece.
  static std::vector<FT_Vector> flatten(const Library& library, FT_Outline& outline) {
    using Point = const FT_Vector*;
    const FT_Outline_Funcs walk{
        [](Point to, void* self) { return static_cast<Flattener*>(self)->moveTo(*to); },
        [](Point to, void* self) { return static_cast<Flattener*>(self)->curveTo<1>({to}); },
        [](Point a, Point to, void* self) { return static_cast<Flattener*>(self)->curveTo<2>({a, to}); },
        [](Point a, Point b, Point to, void* self) { return static_cast<Flattener*>(self)->curveTo<3>({a, b, to}); },
        0,
        0};
    Flattener flattener;
    library.check(FT_Outline_Decompose(&outline, &walk, &flattener), "stroke the outline");
    return std::move(flattener.ends_);
  }

 private:
  int moveTo(const FT_Vector& point) {
    pen_ = point;
    return FT_Err_Ok;
  }

  template <size_t Degree>
  int curveTo(const std::array<const FT_Vector*, Degree>& rest) noexcept {
    std::array<Position, Degree + 1> points{toPosition(pen_)};
    for (size_t i = 0; i < Degree; i++) points[i + 1] = toPosition(*rest[i]);
    double bend = 0;
    for (size_t i = 2; i <= Degree; i++) {
      bend += std::abs(points[i - 2].x - 2 * points[i - 1].x + points[i].x) +
              std::abs(points[i - 2].y - 2 * points[i - 1].y + points[i].y);
    }
    const int steps = 1 + static_cast<int>(std::sqrt(bend / 32));
    try {
      for (int step = 1; step <= steps; step++) lineTo(pointAt(points, static_cast<double>(step) / steps));
    } catch (const std::bad_alloc&) {
      return FT_Err_Out_Of_Memory;
    }
    return FT_Err_Ok;
  }

  template <size_t Count>
  static Position pointAt(std::array<Position, Count> points, double t) {
    for (size_t count = Count - 1; count > 0; count--) {
      for (size_t i = 0; i < count; i++) {
        points[i] = {points[i].x + (points[i + 1].x - points[i].x) * t,
                     points[i].y + (points[i + 1].y - points[i].y) * t};
      }
    }
    return points[0];
  }

  void lineTo(Position to) {
    const FT_Vector end{std::lround(to.x), std::lround(to.y)};
    if (end.x != pen_.x || end.y != pen_.y) ends_.insert(ends_.end(), {pen_, end});
    pen_ = end;
  }

  FT_Vector pen_{};
  std::vector<FT_Vector> ends_;
};

}  // namespace

Outline coresOfStroke(const Library& library, const FT_Outline& outline, const Stroke& stroke) {
  Stroke pen = stroke;
  pen.border = Stroke::Border::kOutside;
  // Clear of the stroke's smooth edge, which would darken if it were drawn twice.
  pen.radius -= stroke.radius / 50;
  std::vector<Outline> cores;
  size_t first = 0;
  for (int i = 0; i < outline.n_contours; i++) {
    const size_t count = outline.contours[i] + size_t{1} - first;
    Outline contour(count, 1);
    FT_Outline& view = *contour.get();
    std::copy_n(outline.points + first, count, view.points);
    std::copy_n(outline.tags + first, count, view.tags);
    view.contours[0] = static_cast<uint16_t>(count - 1);
    first += count;
    FT_BBox box{};
    library.check(FT_Outline_Get_BBox(&view, &box), "stroke the outline");
    if (std::max(box.xMax - box.xMin, box.yMax - box.yMin) >= 2 * stroke.radius) continue;
    cores.push_back(strokeOutline(library, view, pen));
  }
  return joinOutlines(std::move(cores));
}

namespace {

void closeHoles(const Library& library, FT_Outline& outline, const Stroke& stroke, const Affine& pose, Sprite& sprite) {
  if (stroke.radius <= kInset) return;
  const auto cover = [&](Outline shape) {
    Bytes coverage(sprite.pixels.size());
    mapOutline(*shape.get(), pose);
    rasterize(library, *shape.get(), sprite.box(), coverage.data());
    addCoverage(sprite.pixels.data(), coverage.data(), 1, coverage.size());
  };
  Stroke pen;
  pen.radius = stroke.radius - kInset;
  pen.cap = stroke.join == FT_STROKER_LINEJOIN_ROUND ? FT_STROKER_LINECAP_ROUND : FT_STROKER_LINECAP_BUTT;
  pen.open = true;
  const std::vector<FT_Vector> ends = Flattener::flatten(library, outline);
  for (size_t first = 0; first < ends.size(); first += 2 * kPiecesAtOnce) {
    const size_t count = std::min(kPiecesAtOnce, (ends.size() - first) / 2);
    Outline pieces(2 * count, count);
    FT_Outline& view = *pieces.get();
    std::copy_n(&ends[first], 2 * count, view.points);
    std::fill_n(view.tags, 2 * count, FT_CURVE_TAG_ON);
    for (size_t i = 0; i < count; i++) view.contours[i] = static_cast<uint16_t>(2 * i + 1);
    cover(strokeOutline(library, view, pen));
  }
  // Pieces without caps fan out round a dot, and leave gaps between them.
  if (stroke.join != FT_STROKER_LINEJOIN_ROUND) cover(coresOfStroke(library, outline, stroke));
}

}  // namespace

Sprite drawTrack(const Library& library, FT_Outline& outline, const Stroke& stroke, const Affine& pose,
                 const std::function<Box(const Box&)>& choose) {
  Outline track = strokeOutline(library, outline, stroke);
  const Box box = choose(pixelBounds(*track.get()).mapped(pose));
  if (box.empty()) return {};
  mapOutline(*track.get(), pose);
  Sprite sprite = Sprite::covering(box, 1);
  rasterize(library, *track.get(), box, sprite.pixels.data());
  closeHoles(library, outline, stroke, pose, sprite);
  return sprite;
}

void addFill(Sprite& track, const Sprite& fill) {
  const Box shared = track.box().intersection(fill.box());
  for (int32_t y = shared.top; y < shared.bottom; y++) {
    addCoverage(&track.pixels[track.box().indexOf(shared.left, y)], &fill.pixels[fill.box().indexOf(shared.left, y)], 1,
                shared.width());
  }
}

}  // namespace ftn
