// The kernel that finds false medians, for any type `Lanes` of several floats. The rules of kernel_distances.h hold.
#pragma once

#include "field/kernel.h"

namespace ftn::field {

/// What rounding to bytes can add to the difference of two distances.
constexpr float kRoundingOfBytes = 1;

/// One channel along a line of a cell: start + (rise + bend (1 - t)) t. Only a diagonal bends.
template <typename Lanes>
struct Blend {
  Lanes start;
  Lanes rise;
  Lanes bend;
};

/// The median of three blended channels along a line.
template <typename Lanes, bool kDiagonal>
class BlendedLine {
 public:
  BlendedLine(const float* channels, size_t from, size_t to, float slope)
      : red_(blendOf(channels, from, to)),
        green_(blendOf(channels + kCellsOfBatch, from, to)),
        blue_(blendOf(channels + 2 * kCellsOfBatch, from, to)),
        first_(medianOf(red_.start, green_.start, blue_.start)),
        last_(medianOf(red_.start + red_.rise, green_.start + green_.rise, blue_.start + blue_.rise)),
        slope_(kDiagonal ? slope * 1.41421356F : slope) {}

  /// Positive where the median moves away from that of either end faster than a distance could.
  [[nodiscard]] Lanes falseness() const {
    return Lanes::max(Lanes::max(atCrossings(red_, green_), atCrossings(green_, blue_)), atCrossings(blue_, red_));
  }

 private:
  static Lanes medianOf(Lanes a, Lanes b, Lanes c) {
    return Lanes::max(Lanes::min(a, b), Lanes::min(Lanes::max(a, b), c));
  }

  static Blend<Lanes> blendOf(const float* channel, size_t from, size_t to) {
    constexpr size_t kCorner = 3 * kCellsOfBatch;
    const Lanes start = Lanes::load(channel + from * kCorner);
    const Lanes end = Lanes::load(channel + to * kCorner);
    const Lanes others = Lanes::load(channel + (from ^ 1) * kCorner) + Lanes::load(channel + (to ^ 1) * kCorner);
    return {start, end - start, kDiagonal ? others - start - end : Lanes(0)};
  }

  static Lanes valueOf(const Blend<Lanes>& blend, Lanes t) {
    return blend.start + (kDiagonal ? blend.rise + blend.bend * (Lanes(1) - t) : blend.rise) * t;
  }

  /// The median has its extremes where two channels cross. To look at a place where they do not does no harm.
  [[nodiscard]] Lanes atCrossings(const Blend<Lanes>& a, const Blend<Lanes>& b) const {
    const Lanes gap = a.start - b.start;
    if constexpr (kDiagonal) {
      const Lanes square = b.bend - a.bend;
      const Lanes linear = a.rise - b.rise - square;
      const Lanes root = Lanes::sqrt(Lanes::max(linear * linear - Lanes(4) * square * gap, Lanes(0)));
      const Lanes half = (linear + Lanes::timesSign(root, linear)) * Lanes(-0.5F);
      return Lanes::max(at(gap / half), at(half / square));
    } else {
      return at(gap / (b.rise - a.rise));
    }
  }

  [[nodiscard]] Lanes at(Lanes place) const {
    // This also turns the results of division by zero into 0.
    const Lanes t = Lanes::ifLess(Lanes(0), place, Lanes::ifLess(place, Lanes(1), place, Lanes(0)), Lanes(0));
    const Lanes median = medianOf(valueOf(red_, t), valueOf(green_, t), valueOf(blue_, t));
    const Lanes fromFirst = median - first_;
    const Lanes fromLast = median - last_;
    const Lanes tooFast = Lanes::max(Lanes::timesSign(fromFirst, fromFirst) - slope_ * t,
                                     Lanes::timesSign(fromLast, fromLast) - slope_ * (Lanes(1) - t));
    return tooFast - Lanes(kRoundingOfBytes);
  }

  Blend<Lanes> red_;
  Blend<Lanes> green_;
  Blend<Lanes> blue_;
  Lanes first_;
  Lanes last_;
  Lanes slope_;
};

template <typename Lanes>
static void judgeCells(const Cells& cells, size_t count) {
  const Lanes zero(0);
  for (size_t i = 0; i < count; i += Lanes::kCount) {
    Lanes bits = zero;
    float bit = 1;
    for (const auto& [from, to] : kLinesOfCell) {
      const Lanes falseness = from + to == 3
                                  ? BlendedLine<Lanes, true>(cells.channels + i, from, to, cells.slope).falseness()
                                  : BlendedLine<Lanes, false>(cells.channels + i, from, to, cells.slope).falseness();
      bits = bits + Lanes::ifLess(zero, falseness, Lanes(bit), zero);
      bit *= 2;
    }
    bits.store(cells.falseLines + i);
  }
}

}  // namespace ftn::field
