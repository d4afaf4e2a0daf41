#include "subset/damage.h"

#include <algorithm>
#include <string>

#include "shape/table.h"

namespace ftn::subset {
namespace {

/// Where each TrueType glyph of a face is.
class GlyphPlaces {
 public:
  explicit GlyphPlaces(hb_face_t* face)
      : glyf_(referenceTable(face, "glyf")),
        loca_(referenceTable(face, "loca")),
        isLong_(TableView(referenceTable(face, "head")).u16(50) != 0) {}

  [[nodiscard]] bool exist() const { return TableView(loca_).size() > 0; }
  [[nodiscard]] bool isEmpty(size_t glyph) const { return start(glyph) == start(glyph + 1); }
  /// Whether it has a header that says so, which the subsetter leaves out.
  [[nodiscard]] bool hasNoContours(size_t glyph) const {
    const TableView data = TableView(glyf_).from(start(glyph));
    return data.size() >= 2 && data.u16(0) == 0;
  }

 private:
  [[nodiscard]] size_t start(size_t glyph) const {
    const TableView loca(loca_);
    return isLong_ ? loca.u32(4 * glyph) : size_t{2} * loca.u16(2 * glyph);
  }

  HarfBuzz<hb_blob_t> glyf_;
  HarfBuzz<hb_blob_t> loca_;
  bool isLong_;
};

[[noreturn]] void refuseTable(const Source& source, hb_tag_t tag) {
  source.refuse("its " + tagName(tag) + " table is damaged, or is more than HarfBuzz can cut");
}

}  // namespace

void refuseFailedCut(const Source& source, const Input& input) {
  // Each trial is a cut, so a font that has more tables than any real one gets no name.
  constexpr size_t kMaxTrials = 48;
  const Tags tags = tableTags(source.original());
  hb_set_t* dropped = hb_subset_input_set(input.get(), HB_SUBSET_SETS_DROP_TABLE_TAG);
  const HarfBuzz<hb_set_t> unwanted(hb_set_copy(dropped));
  for (const hb_tag_t tag : tags) hb_set_add(dropped, tag);
  // The outlines come first, since an instance's metrics are made from them.
  Tags order{HB_TAG('g', 'l', 'y', 'f')};
  order.insert(order.end(), tags.begin(), tags.begin() + static_cast<ptrdiff_t>(std::min(tags.size(), kMaxTrials)));
  for (const hb_tag_t tag : order) {
    if (hb_set_has(unwanted.get(), tag) != 0 || hb_set_has(dropped, tag) == 0) continue;
    hb_set_del(dropped, tag);
    if (!HarfBuzz<hb_face_t>(hb_subset_or_fail(source.prepared(), input.get()))) {
      refuseTable(source, tag);
    }
    if (tag != order.front()) hb_set_add(dropped, tag);
  }
  source.refuse("one of its tables is damaged, or is more than HarfBuzz can cut");
}

void checkOutlinesSurvived(const Source& source, const hb_map_t* newGlyphs, hb_face_t* result) {
  const Tags had = tableTags(source.original());
  const Tags has = tableTags(result);
  for (const hb_tag_t tag : {HB_TAG('C', 'F', 'F', ' '), HB_TAG('C', 'F', 'F', '2'), HB_TAG('g', 'l', 'y', 'f')}) {
    if (contains(had, tag) && !contains(has, tag)) refuseTable(source, tag);
  }
  const GlyphPlaces before(source.original());
  const GlyphPlaces after(result);
  if (!before.exist() || !after.exist()) return;
  hb_codepoint_t lost = HB_MAP_VALUE_INVALID;
  hb_codepoint_t glyph = 0;
  hb_codepoint_t newGlyph = 0;
  for (int place = -1; hb_map_next(newGlyphs, &place, &glyph, &newGlyph) != 0;) {
    if (after.isEmpty(newGlyph) && !before.isEmpty(glyph) && !before.hasNoContours(glyph)) lost = std::min(lost, glyph);
  }
  if (lost != HB_MAP_VALUE_INVALID) source.refuse("its glyph " + std::to_string(lost) + " is damaged");
}

}  // namespace ftn::subset
