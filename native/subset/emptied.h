// HarfBuzz leaves out what has become empty, though a reader may act otherwise when it is absent.
#pragma once

#include <hb.h>

namespace ftn::subset {

/// Without a table of glyph classes a shaper makes them up from the characters, and then skips other glyphs.
void restoreGlyphClasses(hb_face_t* source, hb_face_t* result);

/// COLR is not read without CPAL, even where its glyphs have only the text's colour.
void restorePalettes(hb_face_t* source, hb_face_t* result);

/// Browsers refuse a font without a character map, which is what glyphs that have no characters come to.
void restoreCharacterMap(hb_face_t* result);

}  // namespace ftn::subset
