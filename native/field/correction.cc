#include "field/correction.h"

#include <cstdlib>

namespace ftn::field {
namespace {

constexpr uint64_t kStepsToJudgeCell = 8;

using Corners = std::array<uint32_t, 4>;

Corners cornersOf(const Image& image, size_t cell) {
  const uint32_t* pixel = &image.pixels[cell];
  return {pixel[0], pixel[1], pixel[image.stride], pixel[image.stride + 1]};
}

uint32_t channelOf(uint32_t pixel, size_t channel) { return pixel >> (8 * channel) & 0xFF; }

uint32_t medianOf(uint32_t pixel) {
  const uint32_t red = channelOf(pixel, 0);
  const uint32_t green = channelOf(pixel, 1);
  return std::max(std::min(red, green), std::min(std::max(red, green), channelOf(pixel, 2)));
}

/// The pixel with its median in all three channels.
uint32_t flattened(uint32_t pixel) { return (pixel & 0xFF000000) | medianOf(pixel) * 0x010101; }

/// 1 if no two channels are equal in all four pixels. Two that are make the median, whatever the third does.
uint32_t isMixed(uint32_t a, uint32_t b, uint32_t c, uint32_t d) {
  const auto differences = [](uint32_t pixel) { return pixel ^ ((pixel >> 8 & 0xFFFF) | pixel << 16); };
  const uint32_t all = differences(a) | differences(b) | differences(c) | differences(d);
  // Without branches, so that the compiler can do a row with vectors.
  return ((all & 0xFF) != 0 ? 1U : 0U) & ((all & 0xFF00) != 0 ? 1U : 0U) & ((all & 0xFF0000) != 0 ? 1U : 0U);
}

/// The corner to flatten: of the first false line's two, the one farther from the edge, which matters less to the
/// shape.
size_t findCulprit(const Corners& corners, unsigned falseLines, double edge) {
  size_t line = 0;
  while ((falseLines >> line & 1) == 0) line++;
  const auto guilt = [&](size_t corner) {
    return corners[corner] == flattened(corners[corner]) ? -1 : std::abs(medianOf(corners[corner]) - edge);
  };
  const auto [from, to] = kLinesOfCell[line];
  if (std::max(guilt(from), guilt(to)) >= 0) return guilt(from) >= guilt(to) ? from : to;
  // A diagonal between flat pixels is bent by the other two.
  return guilt(from ^ 1) >= guilt(to ^ 1) ? from ^ 1 : to ^ 1;
}

}  // namespace

void Corrector::correct(Image& image, const FieldPlacement& placement, Budget& budget) {
  findMixedCells(image);
  // A pixel is flattened once at most, so this ends.
  while (!pending_.empty()) {
    budget.spend(kStepsToJudgeCell * kCellsOfBatch);
    correctBatch(image, placement);
  }
}

void Corrector::findMixedCells(const Image& image) {
  const auto cellsOfRow = static_cast<size_t>(image.width - 1);
  const size_t stride = image.stride;
  mixedInRow_.resize(cellsOfRow);
  uint32_t* const mixed = mixedInRow_.data();
  size_t count = 0;
  for (size_t y = 0; y + 1 < static_cast<size_t>(image.height); y++) {
    const uint32_t* row = &image.pixels[y * stride];
    for (size_t x = 0; x < cellsOfRow; x++)
      mixed[x] = isMixed(row[x], row[x + 1], row[x + stride], row[x + stride + 1]);
    if (pending_.size() < count + cellsOfRow) pending_.resize(2 * (count + cellsOfRow));
    for (size_t x = 0; x < cellsOfRow; x++) {
      pending_[count] = y * stride + x;
      count += mixed[x];
    }
  }
  pending_.resize(count);
}

void Corrector::correctBatch(Image& image, const FieldPlacement& placement) {
  const size_t count = std::min(pending_.size(), kCellsOfBatch);
  std::array<size_t, kCellsOfBatch> cells{};
  std::array<Corners, kCellsOfBatch> judged{};
  for (size_t i = 0; i < count; i++) {
    cells[i] = pending_.back();
    pending_.pop_back();
    judged[i] = cornersOf(image, cells[i]);
  }
  for (size_t row = 0; row < channels_.size() / kCellsOfBatch; row++) {
    for (size_t i = 0; i < count; i++) {
      channels_[row * kCellsOfBatch + i] = static_cast<float>(channelOf(judged[i][row / 3], row % 3));
    }
  }
  std::array<float, kCellsOfBatch> falseLines{};
  kernel_.judgeCells({channels_.data(), static_cast<float>(255 / placement.range), falseLines.data()}, count);

  const double edge = 127.5 - 255 * placement.rangeMiddle / placement.range;
  for (size_t i = 0; i < count; i++) {
    // A cell that has changed since it was judged is pending again.
    if (falseLines[i] == 0 || judged[i] != cornersOf(image, cells[i])) continue;
    const size_t corner = findCulprit(judged[i], static_cast<unsigned>(falseLines[i]), edge);
    flattenPixel(image, cells[i] + corner % 2 + corner / 2 * image.stride);
  }
}

void Corrector::flattenPixel(Image& image, size_t index) {
  uint32_t& pixel = image.pixels[index];
  if (pixel == flattened(pixel)) return;
  pixel = flattened(pixel);
  const size_t x = index % image.stride;
  const size_t y = index / image.stride;
  for (size_t top = std::max<size_t>(y, 1) - 1; top <= std::min(y, static_cast<size_t>(image.height) - 2); top++) {
    for (size_t left = std::max<size_t>(x, 1) - 1; left <= std::min(x, static_cast<size_t>(image.width) - 2); left++) {
      const Corners corners = cornersOf(image, top * image.stride + left);
      if (isMixed(corners[0], corners[1], corners[2], corners[3]) != 0) pending_.push_back(top * image.stride + left);
    }
  }
}

}  // namespace ftn::field
