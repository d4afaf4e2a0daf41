// Asks the glyph source for every form of a glyph: COLRv1, COLRv0, bitmaps and outlines, in any style.
#include "glyph/glyph_source.h"
#include "glyph_style.h"
#include "harness.h"

using namespace ftn;
using namespace ftn::fuzz;

extern "C" size_t LLVMFuzzerCustomMutator(uint8_t* data, size_t size, size_t maxSize, unsigned seed) {
  return mutateFont(data, size, maxSize, seed, "COLR CBLC CBDT sbix");
}

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  return runInput(data, size, [](Span<const uint8_t> font, Choices& choices) {
    const auto face = openFace(font);
    if (choices.flag()) face->setDesignCoordinates(chooseCoordinates(*face, choices));
    const GlyphStyle style = chooseStyle(choices);
    const Position offset{choices.between(0, 1), choices.byte() >= 192 ? choices.between(0, 1) : 0};
    GlyphSource source({face->library().settings(), face->recipe()}, style);

    const auto count = static_cast<uint32_t>((*face)->num_glyphs);
    const uint32_t first = choices.below(count);
    for (uint32_t glyph = first; glyph < std::min(first + 8, count); glyph++) {
      allowRefusal([&] {
        const GlyphPicture picture = source.picture(glyph, offset);
        for (const Sprite* sprite : {&picture.fill, &picture.stroke}) {
          const size_t pixels = size_t{sprite->width} * sprite->height;
          expect(pixels <= face->library().limits().maxBitmapPixels, "a sprite is within the limit");
          expect(sprite->pixels.size() == sprite->channels * pixels, "a sprite holds all its pixels");
        }
      });
      allowRefusal([&] {
        source.extent(glyph);
        source.bounds(glyph);
        source.designPath(glyph);
        source.silhouette(glyph);
        source.strokeCores(glyph);
      });
    }
  });
}
