#pragma once

#include "subset/pack/sfnt_tables.h"

namespace ftn {

/// What must be known of a font's TrueType glyphs before woff2 rewrites them.
struct GlyphSurvey {
  /// WOFF2's overlapSimpleBitmap: a bit for each glyph that has the flag OVERLAP_SIMPLE. Empty when none has.
  Bytes overlapBitmap;
  /// By how many bytes the glyphs can grow, at most: a flag for each point, and padding.
  size_t maxGrowth = 0;
};

/// Refuses the glyphs for which woff2 would take memory out of all proportion to their size.
GlyphSurvey surveyGlyphs(const woff2::Font& font);

}  // namespace ftn
