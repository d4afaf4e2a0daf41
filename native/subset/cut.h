#pragma once

#include <cstdint>
#include <vector>

#include "base/job_control.h"
#include "base/span.h"
#include "subset/plan.h"
#include "subset/source.h"

namespace ftn::subset {

struct Cut {
  Bytes sfnt;
  uint32_t glyphCount = 0;
  /// The source's index of each kept glyph, ascending.
  std::vector<uint32_t> glyphs;
  /// The characters that it maps, ascending.
  std::vector<uint32_t> characters;
  /// The source's tables that it lacks, but for a kern table with no pair left.
  Tags lostTables;
};

/// Cuts a font (`hb_subset_plan_execute_or_fail`). HarfBuzz cannot be stopped, so `control` is heard only between
/// steps. Throws a FreeTypeError for a damaged font, and a LimitError for a result that is too large.
Cut cutFont(const Source& source, const Plan& plan, JobControl& control);

}  // namespace ftn::subset
