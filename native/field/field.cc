#include "field/field.h"

#include FT_OUTLINE_H

#include <algorithm>
#include <cmath>
#include <vector>

#include "font/error.h"

namespace ftn {
namespace {

struct Point {
  double x, y;
};
struct Segments {
  std::vector<std::pair<Point, Point>> all;
  Point pen{};
  void lineTo(Point to) {
    all.emplace_back(pen, to);
    pen = to;
  }
  void curveTo(Point b, Point c, Point d) {
    const Point a = pen;
    for (int i = 1; i <= 8; i++) {
      const double t = i / 8.0, s = 1 - t;
      lineTo({s * s * s * a.x + 3 * s * t * (s * b.x + t * c.x) + t * t * t * d.x,
              s * s * s * a.y + 3 * s * t * (s * b.y + t * c.y) + t * t * t * d.y});
    }
  }
};
Point point(const FT_Vector* v) { return {static_cast<double>(v->x), static_cast<double>(v->y)}; }

}  // namespace

struct FieldRenderer::Workspace {};

FieldRenderer::FieldRenderer(const JobControl*, Instructions) {}
FieldRenderer::~FieldRenderer() = default;

// A first version: the true distance to the flattened outline, in every channel.
void FieldRenderer::render(const FT_Outline& outline, FieldType type, const FieldPlacement& at, const FieldView& view) {
  Segments segments;
  const FT_Outline_Funcs funcs{
      [](const FT_Vector* to, void* s) { return static_cast<Segments*>(s)->pen = point(to), 0; },
      [](const FT_Vector* to, void* s) { return static_cast<Segments*>(s)->lineTo(point(to)), 0; },
      [](const FT_Vector* control, const FT_Vector* to, void* s) {
        const Point a = static_cast<Segments*>(s)->pen, b = point(control), c = point(to);
        static_cast<Segments*>(s)->curveTo({(a.x + 2 * b.x) / 3, (a.y + 2 * b.y) / 3},
                                           {(c.x + 2 * b.x) / 3, (c.y + 2 * b.y) / 3}, c);
        return 0;
      },
      [](const FT_Vector* b, const FT_Vector* c, const FT_Vector* d, void* s) {
        return static_cast<Segments*>(s)->curveTo(point(b), point(c), point(d)), 0;
      },
      0,
      0};
  FT_Outline copy = outline;
  check(FT_Outline_Decompose(&copy, &funcs, &segments), "draw a distance field");
  for (int y = 0; y < view.height; y++) {
    for (int x = 0; x < view.width; x++) {
      const Point p{(x + 0.5 - at.originX) / at.scale, (at.originY - y - 0.5) / at.scale};
      double nearest = 1e30;
      int winding = 0;
      for (const auto& [a, b] : segments.all) {
        const double dx = b.x - a.x, dy = b.y - a.y, px = p.x - a.x, py = p.y - a.y;
        const double t = std::clamp((px * dx + py * dy) / (dx * dx + dy * dy + 1e-30), 0.0, 1.0);
        nearest = std::min(nearest, (px - t * dx) * (px - t * dx) + (py - t * dy) * (py - t * dy));
        if ((a.y <= p.y) != (b.y <= p.y) && px < dx * py / dy) winding += dy > 0 ? 1 : -1;
      }
      const double distance = std::sqrt(nearest) * at.scale * (winding != 0 ? 1 : -1);
      const double value = std::clamp(0.5 + (distance - at.rangeMiddle) / at.range, 0.0, 1.0);
      std::fill_n(view.pixels + y * view.rowStride + x * view.pixelStride, channelCount(type),
                  static_cast<uint8_t>(value * 255 + 0.5));
    }
  }
}

}  // namespace ftn
