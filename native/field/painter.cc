#include "field/painter.h"

#include <memory>
#include <utility>

namespace ftn::field {
namespace {

constexpr size_t kPixelsOfBand = 8192;
constexpr size_t kMinRowsOfBand = 8;
/// A slanting edge gets a patch for each so many rows, to leave out most of its bounding box.
constexpr int kRowsOfPatch = 16;
constexpr uint64_t kStepsOfBatch = 1 << 14;

/// The first pixel whose centre is not before `position`, held between `low` and `high`, which are not negative.
int firstPixelFrom(double position, int low, int high) {
  const double held = std::min(std::max(position - 0.5, static_cast<double>(low)), static_cast<double>(high));
  const int truncated = static_cast<int>(held);
  return truncated + (truncated < held ? 1 : 0);
}

/// How far from an edge its distance can show in a byte, in pixels.
struct Reach {
  double inside = 0;
  double outside = 0;
  double farthest = 0;
};

Reach reachOf(FieldType type, const FieldPlacement& placement) {
  const double half = placement.range / 2;
  const double farthest = half + std::abs(placement.rangeMiddle);
  if (type == FieldType::kSdf) {
    return {std::max(0.0, half + placement.rangeMiddle), std::max(0.0, half - placement.rangeMiddle), farthest};
  }
  // A right angle's mitre reaches √2 times as far, and a reader blends each pixel with those a diagonal away.
  const double reach = std::max(farthest * 1.5, farthest + 1.5);
  return {reach, reach, reach};
}

/// The pixels that an edge can be nearest to: those that face it, or lie within its spread beyond an end.
Patch patchOf(const Edge& edge, float inside, float outside, float farthest, float width, float height) {
  // Keeps both edges at a joint wherever rounding could choose either.
  const float slack = 1.0F / 8 + farthest / 512 + (std::abs(edge.x) + std::abs(edge.y) + edge.length) * 0x1p-20F;
  const float along = farthest * (edge.spread + 1.0F / 64);
  const float around = farthest * (edge.spread - 1);
  const float x = edge.directionX;
  const float y = edge.directionY;
  // Left, top, right and bottom in one loop, which compilers do with one vector unless they unroll it first.
  using Sides = std::array<float, 4>;
  constexpr Sides kOutwards{-1, -1, 1, 1};
  const Sides start{edge.x, edge.y, edge.x, edge.y};
  const Sides limit{width, height, width, height};
  const Sides forwards{-x, -y, x, y};
  const Sides inwards{y, -x, -y, x};
  std::array<int, 4> pixels{};
#pragma GCC unroll 1
  for (size_t i = 0; i < pixels.size(); i++) {
    const float facing = std::max(inside * inwards[i], -outside * inwards[i]) + along * std::abs(forwards[i]);
    const float extent =
        std::max(0.0F, forwards[i] * edge.length) + std::min(farthest, std::max(facing, around)) + slack;
    pixels[i] = static_cast<int>(std::min(std::max(start[i] + kOutwards[i] * extent + 0.5F, 0.0F), limit[i]));
  }
  return {&edge, pixels[0], pixels[1], pixels[2], pixels[3]};
}

/// The part of a long slanting edge's patch that some of its rows need.
Patch narrowed(Patch patch, int top, double farthest) {
  const Edge& edge = *patch.edge;
  const double margin = farthest * 1.001 + 1.0 / 16;
  const auto xAt = [&](double y) {
    return edge.x + edge.directionX * std::clamp<double>((y - edge.y) / edge.directionY, 0, edge.length);
  };
  patch.top = top;
  patch.bottom = std::min(top + kRowsOfPatch, patch.bottom);
  if (std::abs(edge.directionY) * edge.length <= kRowsOfPatch) return patch;
  const auto [least, most] = std::minmax({xAt(top - margin), xAt(patch.bottom + margin)});
  patch.left = firstPixelFrom(least - margin, patch.left, patch.right);
  patch.right = firstPixelFrom(most + margin, patch.left, patch.right);
  return patch;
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

  const Reach reach = reachOf(type, placement);
  boxes_.resize(edges.size());
  std::transform(edges.begin(), edges.end(), boxes_.begin(), [&](const Edge& edge) {
    return patchOf(edge, static_cast<float>(reach.inside), static_cast<float>(reach.outside),
                   static_cast<float>(reach.farthest), static_cast<float>(image.width),
                   static_cast<float>(image.height));
  });

  Band band{};
  band.stride = image.stride;
  band.nearest = static_cast<float*>(aligned);
  band.perpendicular = band.nearest + planeSize * kColors;
  band.sides = sides_.data();
  band.reachSquared = static_cast<float>(reach.farthest * reach.farthest);
  band.gain = static_cast<float>(255 / placement.range);
  band.bias = static_cast<float>(128 - 255 * placement.rangeMiddle / placement.range);
  for (size_t top = 0; top < height; top += rows) {
    band.top = static_cast<int>(top);
    band.rows = static_cast<int>(std::min(rows, height - top));
    band.pixels = &image.pixels[top * image.stride];
    fill(polygons, rule, band, budget);
    findPatches(reach.farthest, band, budget);
    kernel_.drawBand(type, patches_.data(), patches_.size(), band);
  }
}

/// Finds which pixels are inside, from where the polygons cross each row's centre line.
void Painter::fill(const Polygons& polygons, FillRule rule, const Band& band, Budget& budget) {
  const size_t size = band.stride * static_cast<size_t>(band.rows);
  // A step past a row's end lands on the next row's first pixel, and so brings the winding back to zero there.
  windingSteps_.assign(size + 1, 0);
  uint64_t crossings = 0;
  vertexRows_.resize(polygons.size());
  for (size_t i = 0; i < polygons.size(); i++) {
    vertexRows_[i] = firstPixelFrom(polygons[i].at.y, band.top, band.top + band.rows);
  }
  for (size_t i = 0; i < polygons.size(); i++) {
    const Point a = polygons[i].at;
    const Point b = polygons[polygons[i].next].at;
    const int rowOfA = vertexRows_[i];
    const int rowOfB = vertexRows_[polygons[i].next];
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

void Painter::findPatches(double reach, const Band& band, Budget& budget) {
  uint64_t steps = 2 * boxes_.size();
  const auto add = [&](const Patch& given) {
    Patch& patch = patches_.emplace_back();
    patch.edge = given.edge;
    patch.top = given.top;
    patch.bottom = given.bottom;
    patch.left = given.left / kBlock * kBlock;
    patch.right = (given.right + kBlock - 1) / kBlock * kBlock;
    const auto blocks = static_cast<uint64_t>((patch.right - patch.left) / kBlock);
    steps += Budget::kStoredItem + (blocks + 1) * static_cast<uint64_t>(given.bottom - given.top);
  };
  patches_.clear();
  for (Patch box : boxes_) {
    box.top = std::max(box.top, band.top);
    box.bottom = std::min(box.bottom, band.top + band.rows);
    if (box.top >= box.bottom || box.left >= box.right) continue;
    if (box.right - box.left <= 3 * kBlock) {
      add(box);
    } else {
      for (int top = box.top; top < box.bottom; top += kRowsOfPatch) add(narrowed(box, top, reach));
    }
    if (steps > kStepsOfBatch) budget.spend(std::exchange(steps, 0));
  }
  budget.spend(steps);
}

}  // namespace ftn::field
