// HarfBuzz cuts only Unicode character maps. That of a symbol font like Wingdings differs from one by its label alone.
#pragma once

#include <hb.h>

namespace ftn::subset {

/// Where a symbol map has the characters up to U+00FF.
constexpr hb_codepoint_t kSymbolPage = 0xF000;

bool hasOnlySymbolMap(hb_face_t* face);
void labelSymbolMapAsUnicode(hb_face_t* builder);
/// Undoes that in the subset.
void labelUnicodeMapAsSymbol(hb_face_t* builder);

}  // namespace ftn::subset
