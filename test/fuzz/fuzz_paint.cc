// Paints colour glyphs: COLRv1, COLRv0 and colour bitmaps.
#include "harness.h"
#include "paint/color_glyph.h"

using namespace ftn;
using namespace ftn::fuzz;

extern "C" size_t LLVMFuzzerCustomMutator(uint8_t* data, size_t size, size_t maxSize, unsigned seed) {
  return mutateFont(data, size, maxSize, seed, "COLR CBLC CBDT sbix");
}

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  return runInput(data, size, [](Span<const uint8_t> font, Choices& choices) {
    const auto face = openFace(font);
    if (choices.flag()) face->setDesignCoordinates(chooseCoordinates(*face, choices));
    ColorGlyphOptions options;
    options.size = choices.between(0.01, 24);
    options.offsetX = choices.between(0, 1);
    options.offsetY = choices.between(0, 1);
    options.slant = choices.flag() ? choices.between(-2, 2) : 0;
    options.palette = choices.byte() % 4;
    options.limits = {static_cast<double>(choices.byte()), 5000, 1 << 18};

    const auto count = static_cast<uint32_t>((*face)->num_glyphs);
    const uint32_t first = choices.below(count);
    for (uint32_t glyph = first; glyph < std::min(first + 8, count); glyph++) {
      allowRefusal([&] {
        const std::optional<Sprite> sprite = paintColorGlyph(*face, glyph, options);
        if (!sprite) return;
        const size_t pixels = size_t{sprite->width} * sprite->height;
        expect(pixels <= face->library().limits().maxBitmapPixels, "a sprite is within the limit");
        expect(sprite->pixels.size() == 4 * pixels, "a sprite holds all its pixels");
      });
    }
  });
}
