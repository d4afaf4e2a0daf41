#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "subset/tables.h"

namespace ftn::subset {

/// In design units. Equal ends pin the axis.
struct AxisRange {
  hb_tag_t tag = 0;
  float minimum = 0;
  float maximum = 0;
};

/// What to keep of a font. src/subset/plan.ts makes it from a user's options.
struct Plan {
  /// Keeps every glyph at its index, and with them the tables that HarfBuzz cannot cut. The next three have no effect.
  bool everyGlyph = false;
  /// These and `glyphs` are kept with all that shaping can make of them.
  std::vector<uint32_t> characters;
  std::vector<uint32_t> glyphs;
  /// Kept without what shaping can make of them: the letters of an icon's name.
  std::vector<uint32_t> bareCharacters;
  std::vector<AxisRange> axes;
  /// All, if there is no list.
  std::optional<Tags> features;
  Tags dropTables;
  bool hinting = true;
  bool keepGlyphIds = false;
  bool desubroutinize = false;
  /// Leaves out what no browser reads: most credits, a licence that has an address, and kerning that GPOS has too.
  bool forWeb = false;
  /// The limit maxFontBytes, for the result.
  size_t maxBytes = SIZE_MAX;
};

}  // namespace ftn::subset
