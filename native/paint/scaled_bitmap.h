#pragma once

#include <optional>

#include "paint/paint_budget.h"

namespace ftn {

/// The glyph's colour bitmap from the strike that suits the size best, scaled, or nothing if no strike has one.
std::optional<Sprite> scaleColorBitmap(Face& face, uint32_t glyph, const ColorGlyphOptions& options,
                                       PaintBudget& budget);

/// The same for a font that has only bitmaps, as coverage. Enlarged pixels keep their edges.
Sprite scalePlainBitmap(Face& face, uint32_t glyph, const ColorGlyphOptions& options);

}  // namespace ftn
