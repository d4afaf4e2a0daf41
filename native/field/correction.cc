#include "field/correction.h"

#include <array>
#include <cstring>

namespace ftn::field {
namespace {

/// A distance changes by at most a pixel for each pixel moved. This much more, and a byte of rounding, is let pass.
constexpr float kMaxSlope = 10.0F / 9;
constexpr float kRounding = 1;
constexpr float kDiagonal = 1.41421356F;

using Channels = std::array<float, 3>;

Channels channelsOf(uint32_t pixel) {
  return {static_cast<float>(pixel & 0xFF), static_cast<float>(pixel >> 8 & 0xFF),
          static_cast<float>(pixel >> 16 & 0xFF)};
}

float medianOf(const Channels& c) { return std::max(std::min(c[0], c[1]), std::min(std::max(c[0], c[1]), c[2])); }

/// Whether no two channels are equal in all four pixels. Two that are make the median, whatever the third does.
bool isMixed(uint32_t a, uint32_t b, uint32_t c, uint32_t d) {
  const auto differences = [](uint32_t pixel) { return pixel ^ ((pixel >> 8 & 0xFFFF) | pixel << 16); };
  const uint32_t all = differences(a) | differences(b) | differences(c) | differences(d);
  return (static_cast<int>((all & 0xFF) != 0) & static_cast<int>((all & 0xFF00) != 0) &
          static_cast<int>((all & 0xFF0000) != 0)) != 0;
}

/// Judges the blend along a line between two pixels.
class Judge {
 public:
  explicit Judge(const FieldPlacement& placement)
      : edge_(static_cast<float>(127.5 - 255 * placement.rangeMiddle / placement.range)),
        slope_(kMaxSlope * static_cast<float>(255 / placement.range)) {}

  [[nodiscard]] float offEdge(float median) const { return std::abs(median - edge_); }

  /// The blend at t is a + (b - a) t + bend t (1 - t), and the pixels are `span` apart.
  [[nodiscard]] bool strays(const Channels& a, const Channels& b, const Channels& bend, float span) const {
    // The median has its extremes where two channels cross.
    for (size_t i = 0, j = 2; i < 3; j = i++) {
      const float start = a[i] - a[j];
      const float end = b[i] - b[j];
      const float square = bend[j] - bend[i];
      if (square == 0) {
        if (start * end < 0 && straysAt(a, b, bend, span, start / (start - end))) return true;
        continue;
      }
      const float linear = end - start - square;
      const float discriminant = linear * linear - 4 * square * start;
      if (discriminant < 0) continue;
      for (const float root : {std::sqrt(discriminant), -std::sqrt(discriminant)}) {
        const float t = (root - linear) / (2 * square);
        if (t > 0.01F && t < 0.99F && straysAt(a, b, bend, span, t)) return true;
      }
    }
    return false;
  }

 private:
  [[nodiscard]] bool straysAt(const Channels& a, const Channels& b, const Channels& bend, float span, float t) const {
    Channels blend{};
    for (size_t i = 0; i < 3; i++) blend[i] = a[i] + (b[i] - a[i] + bend[i] * (1 - t)) * t;
    const float median = medianOf(blend);
    const float ofA = medianOf(a);
    const float ofB = medianOf(b);
    if (median >= std::min(ofA, ofB) && median <= std::max(ofA, ofB)) return false;
    return std::abs(median - ofA) > slope_ * span * t + kRounding ||
           std::abs(median - ofB) > slope_ * span * (1 - t) + kRounding;
  }

  float edge_;
  float slope_;
};

/// The corner of a cell that should lose its colours, or -1. Corners count across, then down.
int findCulprit(const std::array<uint32_t, 4>& pixels, const Judge& judge) {
  const std::array<Channels, 4> corners{channelsOf(pixels[0]), channelsOf(pixels[1]), channelsOf(pixels[2]),
                                        channelsOf(pixels[3])};
  const auto harm = [&](size_t corner) {
    const Channels& c = corners[corner];
    return c[0] == c[1] && c[1] == c[2] ? -1 : judge.offEdge(medianOf(c));
  };
  constexpr std::array<std::array<size_t, 2>, 6> kLines{{{0, 1}, {0, 2}, {1, 3}, {2, 3}, {0, 3}, {1, 2}}};
  for (const auto& [a, b] : kLines) {
    const bool diagonal = a + b == 3;
    Channels bend{};
    if (diagonal) {
      for (size_t i = 0; i < 3; i++) bend[i] = corners[a ^ 1][i] + corners[b ^ 1][i] - corners[a][i] - corners[b][i];
    }
    if (!judge.strays(corners[a], corners[b], bend, diagonal ? kDiagonal : 1)) continue;
    // The pixel farther from the edge matters less to the shape.
    const size_t culprit = harm(a) >= harm(b) ? a : b;
    if (harm(culprit) >= 0) return static_cast<int>(culprit);
  }
  return -1;
}

}  // namespace

void Corrector::correct(Image& image, const FieldPlacement& placement) {
  const auto width = static_cast<size_t>(image.width);
  const auto height = static_cast<size_t>(image.height);
  const size_t stride = image.stride;
  uint32_t* const pixels = image.pixels.data();
  const Judge judge(placement);

  pending_.clear();
  suspects_.assign(stride, 0);
  for (size_t y = 0; y + 1 < height; y++) {
    const uint32_t* row = pixels + y * stride;
    uint8_t* const suspects = suspects_.data();
    for (size_t x = 0; x + 1 < width; x++) {
      suspects[x] = isMixed(row[x], row[x + 1], row[x + stride], row[x + stride + 1]) ? 1 : 0;
    }
    for (size_t x = 0; x + 1 < width; x++) {
      if (suspects[x] != 0) pending_.push_back(y * stride + x);
    }
  }

  // A pixel loses its colours once at most, so this ends.
  while (!pending_.empty()) {
    const size_t cell = pending_.back();
    pending_.pop_back();
    const std::array<uint32_t, 4> corners{pixels[cell], pixels[cell + 1], pixels[cell + stride],
                                          pixels[cell + stride + 1]};
    if (!isMixed(corners[0], corners[1], corners[2], corners[3])) continue;
    const int culprit = findCulprit(corners, judge);
    if (culprit < 0) continue;
    const size_t index = cell + static_cast<size_t>(culprit % 2) + static_cast<size_t>(culprit / 2) * stride;
    pixels[index] =
        (pixels[index] & 0xFF000000) | static_cast<uint32_t>(medianOf(channelsOf(pixels[index]))) * 0x010101;
    const size_t x = index % stride;
    const size_t y = index / stride;
    for (size_t top = std::max<size_t>(y, 1) - 1; top <= std::min(y, height - 2); top++) {
      for (size_t left = std::max<size_t>(x, 1) - 1; left <= std::min(x, width - 2); left++) {
        pending_.push_back(top * stride + left);
      }
    }
  }
}

}  // namespace ftn::field
