// The legacy kern table, which HarfBuzz shapes with and does not cut.
#pragma once

#include <hb.h>

#include <optional>
#include <vector>

#include "base/span.h"
#include "shape/table.h"
#include "subset/tables.h"

namespace ftn::subset {

constexpr hb_tag_t kKern = HB_TAG('k', 'e', 'r', 'n');

/// The table with the pairs whose glyphs are both in `newGlyphs`, which must keep their order. It is empty if none
/// is left, and there is none if it has more than lists of pairs, as Apple's may.
std::optional<Bytes> cutKern(const TableView& kern, const hb_map_t* newGlyphs);

/// Whether GPOS has kerning for each script, given by its tags, so that shaping does not read the legacy table.
bool gposKerns(hb_face_t* face, const std::vector<Tags>& scripts);

}  // namespace ftn::subset
