#include "paint/color_glyph.h"

#include "paint/paint_graph.h"
#include "paint/scaled_bitmap.h"

namespace ftn {

std::optional<Sprite> paintColorGlyph(Face& face, uint32_t glyph, const ColorGlyphOptions& options) {
  face.checkGlyphIndex(glyph);
  if (!FT_HAS_COLOR(face.get())) return std::nullopt;
  const double allowed = face.library().limits().maxPixelSize;
  if (!(options.size <= allowed)) {
    throw LimitError("maxPixelSize", allowed,
                     "The size asked of " + face.label() + " is " + formatNumber(options.size) + " pixels");
  }
  PaintBudget budget(face, glyph, options.limits);
  std::optional<Sprite> sprite;
  if (std::optional<PaintNode> root = readPaintGraph(face, glyph, options, budget)) {
    sprite = drawPaintGraph(face.library(), *root, budget, options.control);
  } else {
    sprite = scaleColorBitmap(face, glyph, options, budget);
  }
  if (sprite) sprite->trim();
  return sprite;
}

}  // namespace ftn
