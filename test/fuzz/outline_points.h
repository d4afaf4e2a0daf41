// For targets that read only outlines. A font is mostly bytes that they never see, so the first change to one replaces
// it by one of its outlines, as points of five bytes: a tag, x and y.
#pragma once

#include "font/outline.h"
#include "harness.h"

namespace ftn::fuzz {

constexpr size_t kPointBytes = 5;
constexpr size_t kMostPoints = 300;
constexpr uint8_t kEndsContour = 4;

inline bool isFont(Span<const uint8_t> bytes) { return bytes.size() > kMostPoints * kPointBytes; }

inline Bytes pointsOfGlyph(Span<const uint8_t> font, uint32_t choice) {
  const auto face = openFace(font);
  const auto count = static_cast<uint32_t>(std::max<FT_Long>((*face)->num_glyphs, 1));
  const FT_Outline& outline = face->loadGlyph(choice % count, FT_LOAD_NO_SCALE)->outline;
  Bytes points;
  for (size_t i = 0; i < std::min<size_t>(outline.n_points, kMostPoints); i++) {
    const bool last = std::count(outline.contours, outline.contours + outline.n_contours, i) > 0;
    const auto [x, y] = outline.points[i];
    for (const FT_Pos byte :
         {FT_Pos{FT_CURVE_TAG(outline.tags[i]) | (last ? kEndsContour : 0)}, x >> 8, x, y >> 8, y}) {
      points.push_back(static_cast<uint8_t>(byte));
    }
  }
  return points;
}

/// Rounding to a coarse `grid` makes points coincide and edges overlap. A large `unit` reaches the largest coordinates.
inline Outline readOutline(Span<const uint8_t> bytes, FT_Pos grid, FT_Pos unit) {
  const size_t count = bytes.size() / kPointBytes;
  std::vector<size_t> ends;
  for (size_t i = 0; i < count; i++) {
    if ((bytes[i * kPointBytes] & kEndsContour) != 0 || i + 1 == count) ends.push_back(i);
  }
  Outline outline(count, ends.size());
  FT_Outline& view = *outline.get();
  std::copy(ends.begin(), ends.end(), view.contours);
  const auto coordinate = [&](size_t at) {
    return static_cast<int16_t>(readBigEndian(bytes, at, 2)) / grid * grid * unit;
  };
  for (size_t i = 0; i < count; i++) {
    view.tags[i] = bytes[i * kPointBytes] & 3;
    view.points[i] = {coordinate(i * kPointBytes + 1), coordinate(i * kPointBytes + 3)};
  }
  return outline;
}

/// Splits an input, and calls `use(points, choices)`, for a font with the points of one of its glyphs.
template <typename Use>
int runPoints(const uint8_t* data, size_t size, Use use) {
  return runInput(data, size, [&](Span<const uint8_t> body, Choices& choices) {
    if (!isFont(body)) return use(body, choices);
    const Bytes points = pointsOfGlyph(body, choices.byte());
    use(points, choices);
  });
}

inline size_t mutatePoints(uint8_t* data, size_t size, size_t maxSize, unsigned seed) {
  if (size < kChoiceBytes) return LLVMFuzzerMutate(data, size, maxSize);
  const Span<const uint8_t> body(data, size - kChoiceBytes);
  if (!isFont(body)) {
    if (seed % 2 == 0) return mutateFont(data, size, maxSize, seed, "");
    return LLVMFuzzerMutate(data, size, std::min(maxSize, kMostPoints * kPointBytes + kChoiceBytes));
  }
  allowRefusal([&] {
    Bytes input = pointsOfGlyph(body, seed);
    input.insert(input.end(), body.end(), body.end() + kChoiceBytes);
    size = static_cast<size_t>(std::copy(input.begin(), input.end(), data) - data);
  });
  return size;
}

}  // namespace ftn::fuzz
