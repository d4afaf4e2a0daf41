#include "field/painter.h"

#include <memory>

namespace ftn::field {
namespace {

constexpr size_t kPixelsOfBand = 8192;
constexpr size_t kMinRowsOfBand = 8;
/// A slanting edge gets a patch for each so many rows, to leave out most of its bounding box.
constexpr int kRowsOfPatch = 16;

/// The first pixel whose centre is not before `position`, held between `low` and `high`, which are not negative.
int firstPixelFrom(double position, int low, int high) {
  const double held = std::min(std::max(position - 0.5, static_cast<double>(low)), static_cast<double>(high));
  const int truncated = static_cast<int>(held);
  return truncated + (truncated < held ? 1 : 0);
}

/// How far from an edge its distance can show in a byte.
double reachOf(FieldType type, const FieldPlacement& placement) {
  const double farthest = placement.range / 2 + std::abs(placement.rangeMiddle);
  if (type == FieldType::kSdf) return farthest;
  // A right angle's mitre reaches √2 times as far, and a reader blends each pixel with those a diagonal away.
  return std::max(farthest * 1.5, farthest + 1.5);
}

}  // namespace

void Painter::paint(const Polygons& polygons, FillRule rule, const std::vector<Edge>& edges, FieldType type,
                    const FieldPlacement& placement, Budget& budget, Image& image) {
  const auto height = static_cast<size_t>(image.height);
  image.stride = (static_cast<size_t>(image.width) + kBlock - 1) / kBlock * kBlock;
  // It only grows, so that it is not cleared for every glyph.
  image.pixels.resize(std::max(image.pixels.size(), image.stride * height));
  const size_t rows = std::min(height, std::max(kPixelsOfBand / image.stride, kMinRowsOfBand));
  const size_t planeSize = rows * image.stride;
  planes_.resize(std::max(planes_.size(), planeSize * 2 * kColors + kBlock));
  sides_.resize(std::max(sides_.size(), planeSize));
  void* aligned = planes_.data();
  size_t room = planes_.size() * sizeof(float);
  std::align(kBlock * sizeof(float), sizeof(float), aligned, room);

  const double reach = reachOf(type, placement);
  Band band{};
  band.stride = image.stride;
  band.nearest = static_cast<float*>(aligned);
  band.perpendicular = band.nearest + planeSize * kColors;
  band.sides = sides_.data();
  band.reachSquared = static_cast<float>(reach * reach);
  band.gain = static_cast<float>(255 / placement.range);
  band.bias = static_cast<float>(128 - 255 * placement.rangeMiddle / placement.range);
  for (size_t top = 0; top < height; top += rows) {
    band.top = static_cast<int>(top);
    band.rows = static_cast<int>(std::min(rows, height - top));
    band.pixels = &image.pixels[top * image.stride];
    fill(polygons, rule, band, budget);
    findPatches(edges, reach, image.width, band, budget);
    kernel_.drawBand(type, patches_.data(), patches_.size(), band);
  }
}

/// Finds which pixels are inside, from where the polygons cross each row's centre line.
void Painter::fill(const Polygons& polygons, FillRule rule, const Band& band, Budget& budget) {
  const size_t size = band.stride * static_cast<size_t>(band.rows);
  // A step past a row's end lands on the next row's first pixel, and so brings the winding back to zero there.
  windingSteps_.assign(size + 1, 0);
  uint64_t crossings = 0;
  for (const Vertex& vertex : polygons) {
    const Point a = vertex.at;
    const Point b = polygons[vertex.next].at;
    const int rowOfA = firstPixelFrom(a.y, band.top, band.top + band.rows);
    const int rowOfB = firstPixelFrom(b.y, band.top, band.top + band.rows);
    if (rowOfA == rowOfB) continue;
    // From the upper end, so that coincident sides of opposite direction cancel exactly.
    const Point upper = rowOfA < rowOfB ? a : b;
    const double slope = (b.x - a.x) / (b.y - a.y);
    for (int row = std::min(rowOfA, rowOfB); row < std::max(rowOfA, rowOfB); row++, crossings++) {
      const int column = firstPixelFrom(upper.x + (row + 0.5 - upper.y) * slope, 0, static_cast<int>(band.stride));
      windingSteps_[static_cast<size_t>(row - band.top) * band.stride + static_cast<size_t>(column)] +=
          rowOfA < rowOfB ? 1 : -1;
    }
  }
  budget.spend(2 * (polygons.size() + crossings));

  for (size_t i = 1; i < size; i++) windingSteps_[i] += windingSteps_[i - 1];
  const int mask = rule == FillRule::kEvenOdd ? 1 : -1;
  for (size_t i = 0; i < size; i++) sides_[i] = (windingSteps_[i] & mask) != 0 ? 1.0F : -1.0F;
}

void Painter::findPatches(const std::vector<Edge>& edges, double reach, int width, const Band& band, Budget& budget) {
  // With a margin for the kernel's rounding, since wider vectors measure more pixels beside a patch.
  const double margin = reach * 1.001 + 1.0 / 16;
  patches_.clear();
  for (const Edge& edge : edges) {
    const Point from{edge.x, edge.y};
    const Point step = Point{edge.directionX, edge.directionY} * edge.length;
    const Box box = Box::around(from, from + step);
    const int bottom = firstPixelFrom(box.max.y + margin, band.top, band.top + band.rows);
    uint64_t steps = 2;
    for (int top = firstPixelFrom(box.min.y - margin, band.top, band.top + band.rows); top < bottom;
         top += kRowsOfPatch) {
      const int end = std::min(top + kRowsOfPatch, bottom);
      Box part = box;
      if (std::abs(step.y) > kRowsOfPatch) {
        const auto at = [&](double y) { return from + step * std::clamp((y - from.y) / step.y, 0.0, 1.0); };
        part = Box::around(at(top - margin), at(end + margin));
      }
      const int left = firstPixelFrom(part.min.x - margin, 0, width) / kBlock * kBlock;
      const int right = firstPixelFrom(part.max.x + margin, 0, width);
      if (left >= right) continue;
      patches_.push_back({&edge, left, top, right, end});
      steps +=
          Budget::kStoredItem + static_cast<uint64_t>((right - left) / kBlock + 1) * static_cast<uint64_t>(end - top);
    }
    budget.spend(steps);
  }
}

}  // namespace ftn::field
