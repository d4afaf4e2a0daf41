// The kernel that measures distances, for any type `Lanes` of several floats.
//
// Each file that includes this compiles it for its own instructions, so it has internal linkage and includes no
// other header. It uses only operations that IEEE 754 rounds exactly, and no lane depends on another: that is
// why every version writes the same bytes.
#pragma once

#include "field/kernel.h"

namespace ftn::field {

/// Two edges are equally near to a pixel beyond their shared end. Counting the way along an edge slightly more
/// prefers the one that faces the pixel more squarely, whose line has the pixel on the right hand.
constexpr float kOvershootWeight = 1 + 1.0F / 512;
constexpr float kFar = 1e30F;

template <typename Lanes, bool kPerpendicular>
static void measure(const Patch& patch, const Band& band) {
  const Edge& edge = *patch.edge;
  const Lanes zero(0);
  const Lanes directionX(edge.directionX);
  const Lanes directionY(edge.directionY);
  const Lanes length(edge.length);
  const Lanes lineBefore(edge.startsAtCorner ? -kFar : 0);
  const Lanes lineAfter(edge.endsAtCorner ? kFar : edge.length);
  const Lanes firstY(static_cast<float>(patch.top) + 0.5F);
  const Lanes startY(edge.y);
  const size_t stride = band.stride;
  const size_t firstRow = static_cast<size_t>(edge.color * band.rows + patch.top - band.top) * stride;
  float* const nearest = band.nearest;
  float* const perpendicular = band.perpendicular;

  for (int column = patch.left, right = patch.right; column < right; column += Lanes::kCount) {
    const Lanes x = Lanes(static_cast<float>(column)) + Lanes::centers() - Lanes(edge.x);
    const Lanes alongOfX = x * directionX;
    const Lanes acrossOfX = x * directionY;
    size_t index = firstRow + static_cast<size_t>(column);
    Lanes rowY = firstY;
    for (int rows = patch.bottom - patch.top; rows > 0; rows--, index += stride, rowY = rowY + Lanes(1)) {
      const Lanes y = rowY - startY;
      const Lanes along = alongOfX + y * directionY;
      const Lanes across = y * directionX - acrossOfX;
      const Lanes overshoot = along - Lanes::min(Lanes::max(along, zero), length);
      const Lanes before = Lanes::load(nearest + index);
      if constexpr (kPerpendicular) {
        const Lanes distance = across * across + overshoot * overshoot * Lanes(kOvershootWeight);
        const Lanes offLine = along - Lanes::min(Lanes::max(along, lineBefore), lineAfter);
        const Lanes value = Lanes::timesSign(across * across + offLine * offLine, across);
        Lanes::ifLess(distance, before, value, Lanes::load(perpendicular + index)).store(perpendicular + index);
        Lanes::min(distance, before).store(nearest + index);
      } else {
        Lanes::min(across * across + overshoot * overshoot, before).store(nearest + index);
      }
    }
  }
}

/// The byte, not yet truncated, of a squared distance with a sign.
template <typename Lanes>
static Lanes encode(Lanes signedSquare, const Band& band) {
  const Lanes distance = Lanes::timesSign(Lanes::sqrt(Lanes::timesSign(signedSquare, signedSquare)), signedSquare);
  return Lanes::min(Lanes::max(distance * Lanes(band.gain) + Lanes(band.bias), Lanes(0)), Lanes(255));
}

template <typename Lanes>
static void resolveOneChannel(bool perpendicular, const Band& band) {
  const Lanes zero(0);
  for (size_t i = 0, size = band.stride * static_cast<size_t>(band.rows); i < size; i += Lanes::kCount) {
    const Lanes side = Lanes::load(band.sides + i);
    Lanes value = Lanes::load(band.nearest + i) * side;
    if (perpendicular) {
      const Lanes candidate = Lanes::load(band.perpendicular + i);
      value = Lanes::ifLess(zero, candidate * side, candidate, value);
    }
    Lanes::storeBytes(band.pixels + i, encode(value, band), zero, zero, zero);
  }
}

template <typename Lanes>
static void resolveColors(const Band& band) {
  const Lanes zero(0);
  const Lanes reach(band.reachSquared);
  const size_t size = band.stride * static_cast<size_t>(band.rows);
  for (size_t i = 0; i < size; i += Lanes::kCount) {
    const Lanes side = Lanes::load(band.sides + i);
    const Lanes near0 = Lanes::load(band.nearest + i);
    const Lanes near1 = Lanes::load(band.nearest + size + i);
    const Lanes near2 = Lanes::load(band.nearest + 2 * size + i);
    const Lanes value0 = Lanes::load(band.perpendicular + i);
    const Lanes value1 = Lanes::load(band.perpendicular + size + i);
    const Lanes value2 = Lanes::load(band.perpendicular + 2 * size + i);

    const Lanes nearRed = Lanes::min(near0, near1);
    const Lanes red = Lanes::ifLess(near1, near0, value1, value0);
    const Lanes green = Lanes::ifLess(near2, near1, value2, value1);
    const Lanes blue = Lanes::ifLess(near2, near0, value2, value0);
    const Lanes exact = Lanes::min(nearRed, near2) * side;
    // The fill decides the sign. Where the nearest edge disagrees, or none is in reach, the true distance stands in.
    const Lanes median = Lanes::ifLess(near2, nearRed, value2, red);
    const Lanes agreement = median * side;
    const Lanes fallback = Lanes::ifLess(zero, agreement, median, exact);
    const Lanes limit = Lanes::ifLess(zero, agreement, reach, zero);
    Lanes::storeBytes(band.pixels + i, encode(Lanes::ifLess(nearRed, limit, red, fallback), band),
                      encode(Lanes::ifLess(Lanes::min(near1, near2), limit, green, fallback), band),
                      encode(Lanes::ifLess(Lanes::min(near0, near2), limit, blue, fallback), band),
                      encode(exact, band));
  }
}

template <typename Lanes>
static void drawBand(FieldType type, const Patch* patches, size_t count, const Band& band) {
  const bool colored = type == FieldType::kMsdf || type == FieldType::kMtsdf;
  const bool perpendicular = type != FieldType::kSdf;
  const size_t size = band.stride * static_cast<size_t>(band.rows * (colored ? kColors : 1));
  const Lanes reach(band.reachSquared);
  for (size_t i = 0; i < size; i += Lanes::kCount) {
    reach.store(band.nearest + i);
    if (perpendicular) Lanes(0).store(band.perpendicular + i);
  }
  for (size_t i = 0; i < count; i++) {
    if (perpendicular) {
      measure<Lanes, true>(patches[i], band);
    } else {
      measure<Lanes, false>(patches[i], band);
    }
  }
  if (colored) {
    resolveColors<Lanes>(band);
  } else {
    resolveOneChannel<Lanes>(perpendicular, band);
  }
}

}  // namespace ftn::field
