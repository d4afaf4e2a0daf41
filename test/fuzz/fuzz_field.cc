// Draws distance fields. A font is mostly bytes that the kernel never sees, so the first change to one replaces it
// by one of its outlines, as points of five bytes: a tag, x and y.
#include <cmath>

#include "field/field.h"
#include "font/outline.h"
#include "harness.h"

using namespace ftn;
using namespace ftn::fuzz;

namespace {

constexpr size_t kPointBytes = 5;
constexpr size_t kMostPoints = 300;
constexpr uint8_t kEndsContour = 4;
constexpr uint8_t kUntouched = 0xA5;

bool isFont(Span<const uint8_t> bytes) { return bytes.size() > kMostPoints * kPointBytes; }

Bytes pointsOfGlyph(Span<const uint8_t> font, uint32_t choice) {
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
Outline readOutline(Span<const uint8_t> bytes, FT_Pos grid, FT_Pos unit) {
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

void drawField(Span<const uint8_t> points, Choices& choices) {
  const FT_Pos grid = FT_Pos{1} << (choices.byte() % 10);
  const FT_Pos unit = choices.byte() < 224 ? 1 : 32767;
  Outline outline = readOutline(points, grid, unit);
  if (choices.byte() >= 224) outline.get()->flags = FT_OUTLINE_EVEN_ODD_FILL;
  const auto type = static_cast<FieldType>(choices.byte() % 4);
  const int width = static_cast<int>(choices.byte() % 28);
  const int height = static_cast<int>(choices.byte() % 28);
  const auto usualOrWild = [&](double usual) {
    return choices.byte() < 224 ? usual : std::exp2(choices.between(-29, 16));
  };
  const FieldPlacement placement{usualOrWild(1.0 / 64) / static_cast<double>(unit), choices.byte() / 8.0 - 8,
                                 choices.byte() / 8.0, usualOrWild(4), choices.flag() ? 0 : choices.between(-8, 8)};

  const size_t pixelStride = 5;
  const size_t rowStride = pixelStride * static_cast<size_t>(width);
  const auto draw = [&](Instructions instructions) {
    Bytes pixels(rowStride * static_cast<size_t>(height), kUntouched);
    FieldRenderer(nullptr, instructions)
        .render(*outline.get(), type, placement, {pixels.data(), width, height, rowStride, pixelStride});
    return pixels;
  };
  const Bytes pixels = draw(Instructions::kBest);
  for (size_t i = 0; i < pixels.size(); i++) {
    expect(static_cast<int>(i % pixelStride) < channelCount(type) || pixels[i] == kUntouched,
           "only the field's own channels are written");
  }
  if (choices.byte() >= 192) expect(pixels == draw(Instructions::kBaseline), "all processors give the same bytes");
}

}  // namespace

extern "C" size_t LLVMFuzzerCustomMutator(uint8_t* data, size_t size, size_t maxSize, unsigned seed) {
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

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  return runInput(data, size, [](Span<const uint8_t> body, Choices& choices) {
    if (!isFont(body)) return drawField(body, choices);
    const Bytes points = pointsOfGlyph(body, choices.byte());
    drawField(points, choices);
  });
}
