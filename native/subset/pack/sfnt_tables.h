#pragma once

#include <string_view>

#include "../src/font.h"  // woff2's, beside its public headers.
#include "base/span.h"

namespace ftn {

/// Throws the FreeTypeError for a font that cannot be packed.
[[noreturn]] void refusePacking(std::string_view cause);

/// The table directory of one font, which points into `sfnt`. No table is out of bounds.
woff2::Font readSfntTables(Span<const uint8_t> sfnt);

}  // namespace ftn
