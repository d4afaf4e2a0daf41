// The legacy kern table, which HarfBuzz shapes with and does not cut.
#pragma once

#include <hb.h>

#include <optional>

#include "base/span.h"
#include "shape/table.h"

namespace ftn::subset {

/// The table with the pairs whose glyphs are both in `newGlyphs`, which must keep their order. It is empty if none
/// is left, and there is none if it has more than lists of pairs, as Apple's may.
std::optional<Bytes> cutKern(const TableView& kern, const hb_map_t* newGlyphs);

}  // namespace ftn::subset
