#include "subset/emptied.h"

#include <hb-ot.h>

#include "shape/table.h"
#include "subset/tables.h"

namespace ftn::subset {

void restoreGlyphClasses(hb_face_t* source, hb_face_t* result) {
  constexpr size_t kClassesOffset = 4;
  const HarfBuzz<hb_blob_t> blob = referenceTable(result, "GDEF");
  if (hb_ot_layout_has_glyph_classes(source) == 0 || TableView(blob).u16(kClassesOffset) != 0) return;
  Bytes gdef = bytesOf(blob);
  if (gdef.empty()) appendWords(gdef, {1, 0, 0, 0, 0, 0});
  const size_t classes = gdef.size();
  if (classes < kClassesOffset + 2 || classes > 0xFFFF) return;
  // Format 2, with no ranges.
  appendWords(gdef, {2, 0});
  gdef[kClassesOffset] = static_cast<uint8_t>(classes >> 8);
  gdef[kClassesOffset + 1] = static_cast<uint8_t>(classes);
  setTable(result, HB_OT_TAG_GDEF, gdef);
}

void restorePalettes(hb_face_t* source, hb_face_t* result) {
  constexpr hb_tag_t kPalettes = HB_TAG('C', 'P', 'A', 'L');
  const Tags kept = tableTags(result);
  if (!contains(kept, HB_TAG('C', 'O', 'L', 'R')) || contains(kept, kPalettes)) return;
  const Bytes palettes = bytesOf(referenceTable(source, "CPAL"));
  if (!palettes.empty()) setTable(result, kPalettes, palettes);
}

void restoreCharacterMap(hb_face_t* result) {
  if (TableView(referenceTable(result, "cmap")).u16(2) != 0) return;
  Bytes cmap;
  appendWords(cmap, {0, 1, 3, 1, 0, 12});
  // Format 4, with only the segment that ends it.
  appendWords(cmap, {4, 24, 0, 2, 2, 0, 0, 0xFFFF, 0, 0xFFFF, 1, 0});
  setTable(result, HB_TAG('c', 'm', 'a', 'p'), cmap);
}

}  // namespace ftn::subset
