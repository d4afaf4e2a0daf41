// HarfBuzz leaves out a language, or a script of GPOS, that has no feature left. Its text then gets the default's
// features, such as the "fi" ligature that Turkish is meant to be without. This keeps them, empty.
#pragma once

#include <hb.h>

#include "subset/tables.h"

namespace ftn::subset {

/// Before the cut. HarfBuzz also leaves out a language that has become equal to the default, and afterwards the two
/// cannot be told apart. So this makes those that can become empty unequal, in a way that the cut undoes.
void markSparseLanguages(hb_face_t* builder);

/// After the cut. `scripts` are the OpenType tags of the kept characters' scripts.
void restoreEmptyLanguages(hb_face_t* source, const Tags& scripts, hb_face_t* result);

}  // namespace ftn::subset
