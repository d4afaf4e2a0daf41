#pragma once

#include <ft2build.h>
#include FT_FREETYPE_H

#include "text/harfbuzz.h"

namespace ftn {

/// For an old font whose only character map is Mac OS Roman, or its Icelandic, Turkish, Croatian or Romanian variant,
/// a font that finds Unicode characters in that map. Any other font is returned as it is.
HarfBuzz<hb_font_t> withMacCharmap(HarfBuzz<hb_font_t> font, FT_Face face);

}  // namespace ftn
