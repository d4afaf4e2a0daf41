// Draws distance fields.
#include <cmath>

#include "field/field.h"
#include "outline_points.h"

using namespace ftn;
using namespace ftn::fuzz;

namespace {

constexpr uint8_t kUntouched = 0xA5;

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
  return mutatePoints(data, size, maxSize, seed);
}

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) { return runPoints(data, size, drawField); }
