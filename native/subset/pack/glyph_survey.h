#pragma once

#include "subset/pack/sfnt_tables.h"

namespace ftn {

/// WOFF2's overlapSimpleBitmap: a bit for each glyph that has the flag OVERLAP_SIMPLE. Empty when none has.
/// Refuses the glyphs for which woff2 would take memory out of all proportion to their size.
Bytes readOverlapBitmap(const woff2::Font& font);

}  // namespace ftn
