// The characters that HarfBuzz may put in the place of others, before it applies a font's substitutions.
#pragma once

#include <hb.h>

#include <functional>
#include <set>

namespace ftn {

using Characters = std::set<hb_codepoint_t>;
using Scripts = std::set<hb_script_t>;
using HasGlyph = std::function<bool(hb_codepoint_t)>;

/// Whether a character is a variation selector.
bool isSelector(hb_codepoint_t character);

/// `chosen`, with their parts, compositions, mirror images and stand-ins. The font may lack some of those.
Characters reachableCharacters(hb_face_t* tables, const HasGlyph& has, const Characters& chosen,
                               const Scripts& scripts);

}  // namespace ftn
