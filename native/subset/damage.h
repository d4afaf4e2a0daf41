// HarfBuzz gives no reason when it fails, and writes a TrueType glyph that it cannot read as an empty one.
#pragma once

#include "subset/input.h"
#include "subset/source.h"

namespace ftn::subset {

/// Throws for an input that could not be cut, naming the table at fault. It changes the input.
[[noreturn]] void refuseFailedCut(const Source& source, const Input& input);

/// Throws if the table of outlines is lost, or if a TrueType glyph of the source has come out empty.
void checkOutlinesSurvived(const Source& source, const hb_map_t* newGlyphs, hb_face_t* result);

}  // namespace ftn::subset
