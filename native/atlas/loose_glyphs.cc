#include "atlas/loose_glyphs.h"

#include <utility>

#include "atlas/glyph_drawer.h"
#include "base/byte_count.h"

namespace ftn {
namespace {

/// Holds one source at a time, since a text may have thousands of styles and each loan is an open face.
class Borrower {
 public:
  explicit Borrower(const std::vector<LentFont>& fonts) : fonts_(fonts) {}

  GlyphSource& source(uint32_t place) {
    if (!loan_ || place != place_) {
      loan_.reset();
      const LentFont& font = fonts_.at(place);
      loan_ = font.cache->borrow(font.coordinates, font.font.style);
      place_ = place;
    }
    return *loan_;
  }

 private:
  const std::vector<LentFont>& fonts_;
  GlyphCache::Loan loan_{nullptr, {nullptr}};
  uint32_t place_ = 0;
};

}  // namespace

LooseGlyphs drawLooseGlyphs(const std::vector<LentFont>& fonts, const AtlasLook& look, const Paint& paint,
                            const std::vector<GlyphRef>& glyphs, double room, FieldRenderer* renderer) {
  Borrower borrower(fonts);
  GlyphDrawer drawer(look, paint, nullptr, renderer);
  PictureStore store;
  LooseGlyphs loose;
  double area = 0;
  for (const GlyphRef& glyph : glyphs) {
    loose.glyphs.push_back(drawer.measure(borrower.source(glyph.font), fonts.at(glyph.font).font, glyph, &store));
    area += static_cast<double>(loose.glyphs.back().box.area());
    if (area > room) return loose;
    if (area > look.maxAtlasPixels) {
      throw LimitError("maxAtlasPixels", look.maxAtlasPixels, "The text's glyphs need more pixels");
    }
  }
  uint8_t* next = loose.pixels.emplace(byteCount(4 * area, "The text's glyphs")).data();
  for (size_t at = 0; at < glyphs.size(); at++) {
    const GlyphBox& box = loose.glyphs[at].box;
    if (box.width == 0) continue;
    const PageView view{next, 4 * static_cast<size_t>(box.width)};
    const auto [font, index] = glyphs[at];
    if (std::optional<PictureStore::Kept> kept = store.take(font, index)) {
      drawer.paint(std::move(*kept), fonts[font].font, box, view);
    } else {
      drawer.draw(borrower.source(font), fonts[font].font, index, box, view);
    }
    next = view.at(0, box.height);
  }
  return loose;
}

}  // namespace ftn
