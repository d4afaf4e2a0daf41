// The loops have no branches, so that the compiler vectorizes them.
#include "image/png/row_filter.h"

#include <algorithm>

namespace ftn {
namespace {

uint8_t distance(uint8_t a, uint8_t b) { return static_cast<uint8_t>(std::max(a, b) - std::min(a, b)); }

/// Paeth's predictor, worked out within eight bits.
uint8_t paeth(uint8_t left, uint8_t up, uint8_t corner) {
  const uint8_t leftError = distance(up, corner);
  const uint8_t upError = distance(left, corner);
  // With both neighbours on one side of the corner, its error is the sum of theirs, and it cannot win.
  const auto oneSide = static_cast<uint8_t>((left < corner) == (up < corner) ? 255 : 0);
  const auto cornerError = static_cast<uint8_t>(distance(leftError, upError) | oneSide);
  const uint8_t nearer = leftError <= upError ? left : up;
  return std::min(leftError, upError) <= cornerError ? nearer : corner;
}

/// Estimates the bits that residues take: none for a zero, which joins a run, and more for a larger one.
size_t cost(const Bytes& filtered) {
  constexpr size_t kBlock = 4096;
  size_t total = 0;
  for (size_t start = 1; start < filtered.size(); start += kBlock) {
    uint16_t sum = 0;
    for (size_t i = start, end = std::min(start + kBlock, filtered.size()); i < end; i++) {
      const uint8_t size = std::min(filtered[i], static_cast<uint8_t>(-filtered[i]));
      sum += std::min<uint8_t>(size, 4);
    }
    total += sum;
  }
  return total;
}

/// Whether most of a row changes from pixel to pixel, as a photograph does. It goes by a sample.
bool isBusy(const uint8_t* left, const uint8_t* here, size_t length) {
  constexpr size_t kStride = 61;
  size_t changes = 0;
  for (size_t i = kStride / 2; i < length; i += kStride) changes += here[i] != left[i] ? 1 : 0;
  return changes * kStride * 2 > length;
}

}  // namespace

RowFilter::RowFilter(size_t width, size_t channels, Filtering filtering)
    : length_(width * channels),
      channels_(channels),
      filtering_(filtering),
      row_(length_ + channels + 1),
      above_(row_),
      repeated_(length_ + 1) {
  candidates_.fill(repeated_);
  candidates_[0][0] = kSub;
  candidates_[1][0] = repeated_[0] = kUp;
  candidates_[2][0] = kPaeth;
}

uint8_t* RowFilter::nextRow() {
  row_.swap(above_);
  return &row_[channels_];
}

Span<const uint8_t> RowFilter::apply() {
  const uint8_t* left = row_.data();
  const uint8_t* here = left + channels_;
  if (filtering_ == Filtering::kNone || (filtering_ == Filtering::kBusyRows && !isBusy(left, here, length_))) {
    // The zero before the row is the number of no filter.
    return {here - 1, length_ + 1};
  }
  const uint8_t* corner = above_.data();
  const uint8_t* up = corner + channels_;
  const auto subtract = [here, length = length_](Bytes& filtered, const auto& predict) {
    uint8_t* residues = &filtered[1];
    for (size_t i = 0; i < length; i++) residues[i] = static_cast<uint8_t>(here[i] - predict(i));
  };
  subtract(candidates_[2], [=](size_t i) { return paeth(left[i], up[i], corner[i]); });
  if (filtering_ == Filtering::kBusyRows) return candidates_[2];
  subtract(candidates_[0], [=](size_t i) { return left[i]; });
  subtract(candidates_[1], [=](size_t i) { return up[i]; });
  const std::array<size_t, 3> costs{cost(candidates_[0]), cost(candidates_[1]), cost(candidates_[2])};
  return candidates_[static_cast<size_t>(std::min_element(costs.begin(), costs.end()) - costs.begin())];
}

}  // namespace ftn
