#include "field/undrawn.h"

#include "shape/shaper.h"

namespace ftn {
namespace {

bool isKeycapBase(uint32_t character) {
  return character == '#' || character == '*' || (character >= '0' && character <= '9');
}

}  // namespace

GlyphSource& UndrawnFinder::source() {
  if (!loan_) {
    cache_ = GlyphCache::of(face_);
    loan_ = cache_->borrow({coordinates_.begin(), coordinates_.end()}, {});
  }
  return *loan_;
}

OnlyAs UndrawnFinder::find(uint32_t glyph, uint32_t character) {
  const bool hasColor = FT_HAS_COLOR(face_.get());
  if (!FT_IS_SCALABLE(face_.get())) {
    if (!needsOutlines_) return OnlyAs::kDrawn;
    return hasColor ? OnlyAs::kColor : OnlyAs::kBitmap;
  }
  if (!hasColor && !FT_HAS_SVG(face_.get()) && !FT_HAS_FIXED_SIZES(face_.get())) return OnlyAs::kDrawn;
  if (source().designPath(glyph).bounds()) return OnlyAs::kDrawn;
  if (const GlyphKind kind = source().kind(glyph); kind != GlyphKind::kOutline) {
    if (!needsOutlines_) return OnlyAs::kDrawn;
    return kind == GlyphKind::kColor ? OnlyAs::kColor : OnlyAs::kBitmap;
  }
  const TextFontKey key = textFontKey(face_, coordinates_, 1, FT_LOAD_NO_HINTING);
  if (face_.companion<Shaper>().font(key).isOnlySvg(glyph)) return OnlyAs::kSvg;
  return hasColor && isKeycapBase(character) ? OnlyAs::kPartOfEmoji : OnlyAs::kDrawn;
}

}  // namespace ftn
