// Glyphs that a font has, but that would come out blank where they are wanted, so that another font must stand in.
#pragma once

#include <cstdint>
#include <memory>

#include "base/span.h"
#include "glyph/glyph_cache.h"

namespace ftn {

/// The only form in which a font has a glyph. src/atlas/select/undrawn.ts has the same order.
enum class OnlyAs : uint8_t {
  /// It is drawn, or is meant to be blank.
  kDrawn,
  kSvg,
  kColor,
  kBitmap,
  /// An emoji font's blank digit, `#` or `*`, which is there to be joined into a keycap.
  kPartOfEmoji,
};

/// Works on the thread that `face` belongs to. The face must outlive it.
class UndrawnFinder {
 public:
  /// `needsOutlines` is for distance fields. Otherwise whatever the glyph source draws will do.
  UndrawnFinder(Face& face, Span<const int32_t> coordinates, bool needsOutlines)
      : face_(face), coordinates_(coordinates), needsOutlines_(needsOutlines) {}

  /// `character` is what the glyph stands for alone, or 0.
  OnlyAs find(uint32_t glyph, uint32_t character);

 private:
  GlyphSource& source();

  Face& face_;
  Span<const int32_t> coordinates_;
  bool needsOutlines_;
  std::shared_ptr<GlyphCache> cache_;
  GlyphCache::Loan loan_{nullptr, {nullptr}};
};

}  // namespace ftn
