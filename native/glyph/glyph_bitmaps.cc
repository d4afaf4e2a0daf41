// The glyph source's plain bitmaps. Bold and slant move whole pixels of the strike, so that a pixel font stays sharp.
#include <algorithm>
#include <cmath>

#include "font/strikes.h"
#include "glyph/glyph_source.h"
#include "glyph/scaled_bitmap.h"
#include "raster/trace.h"

namespace ftn {
namespace {

/// Pixels that a row moves to the right.
int32_t shiftOf(int32_t y, double slant) { return static_cast<int32_t>(std::floor(-(y + 0.5) * slant + 0.5)); }

/// Gives each pixel the strongest of itself and the `bold` before it, in steps that double.
void smear(uint8_t* row, int32_t width, int32_t bold) {
  for (int32_t done = 0; done < bold;) {
    const int32_t step = std::min(done + 1, bold - done);
    for (int32_t x = width - 1; x >= step; x--) row[x] = std::max(row[x], row[x - step]);
    done += step;
  }
}

}  // namespace

Sprite GlyphSource::strikeCoverage(const Choice& choice, uint32_t glyph) {
  Sprite plain = slotCoverage(*face_.loadGlyph(glyph, strikeLoadFlags(false)));
  if (plain.pixels.empty() || (style_.bold == 0 && style_.slant == 0)) return plain;
  const double asked = std::min(style_.bold, style_.size) / choice.scale;
  const int32_t bold = asked > 0 ? std::max(static_cast<int32_t>(std::lround(asked)), 1) : 0;
  const Box from = plain.box();
  const auto [least, most] = std::minmax({shiftOf(from.top, style_.slant), shiftOf(from.bottom - 1, style_.slant)});
  const Box to{from.left + least, from.top, from.right + most + bold, from.bottom};
  PaintBudget(face_, glyph, style_.limits).checkSprite(to);
  Sprite styled = Sprite::covering(to, 1);
  for (int32_t y = from.top; y < from.bottom; y++) {
    uint8_t* row = &styled.pixels[to.indexOf(from.left + shiftOf(y, style_.slant), y)];
    std::copy_n(&plain.pixels[from.indexOf(from.left, y)], plain.width, row);
    smear(row, from.right - from.left + bold, bold);
  }
  return styled;
}

GlyphPath GlyphSource::tracedPath(const Sprite& strike, double scale) const {
  return transformed({traceSprite(strike), scale / 64});
}

}  // namespace ftn
