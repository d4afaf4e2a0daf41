#include "font/kerning.h"

#include FT_TRUETYPE_TABLES_H
#include FT_TRUETYPE_TAGS_H

#include <hb.h>

#include <array>

#include "font/diagnose.h"

namespace ftn {
namespace {

/// Looks through the list of features, which costs far less than having HarfBuzz check the whole table.
bool hasKernFeature(FT_Face face) {
  const auto read = [&](FT_Long offset, FT_ULong width) {
    std::array<uint8_t, 4> bytes{};
    const bool found = FT_Load_Sfnt_Table(face, TTAG_GPOS, offset, bytes.data(), &width) == FT_Err_Ok;
    return found ? readBigEndian(bytes, 0, width) : 0;
  };
  const auto list = static_cast<FT_Long>(FT_IS_SFNT(face) ? read(6, 2) : 0);
  const auto count = static_cast<FT_Long>(list > 0 ? read(list, 2) : 0);
  for (FT_Long feature = 0; feature < count; feature++) {
    if (read(list + 2 + 6 * feature, 4) == TTAG_kern) return true;
  }
  return false;
}

template <typename T>
using Owned = std::unique_ptr<T, void (*)(T*)>;

/// Positions two glyphs with HarfBuzz, in a font that has nothing but GPOS and what that needs.
class PairPositioner {
 public:
  explicit PairPositioner(const Face& face) : face_(face), revision_(face.revision() - 1) {
    const FontFile& file = *face.recipe().file;
    const Owned<hb_blob_t> blob(
        hb_blob_create(reinterpret_cast<const char*>(file.bytes.data()), static_cast<unsigned>(file.bytes.size()),
                       HB_MEMORY_MODE_READONLY, nullptr, nullptr),
        hb_blob_destroy);
    whole_.reset(hb_face_create(blob.get(), static_cast<unsigned>(file.index)));
    const Owned<hb_face_t> positioning(hb_face_create_for_tables(positioningTable, whole_.get(), nullptr),
                                       hb_face_destroy);
    font_.reset(hb_font_create(positioning.get()));
    const Owned<hb_font_funcs_t> functions(hb_font_funcs_create(), hb_font_funcs_destroy);
    hb_font_funcs_set_nominal_glyph_func(functions.get(), nominalGlyph, nullptr, nullptr);
    hb_font_funcs_set_glyph_h_advance_func(
        functions.get(), [](hb_font_t*, void*, hb_codepoint_t, void*) { return 0; }, nullptr, nullptr);
    hb_font_set_funcs(font_.get(), functions.get(), nullptr, nullptr);
  }

  /// In font units.
  FT_Pos kerning(uint32_t left, uint32_t right) {
    if (!hasFeature_) return 0;
    if (revision_ != face_.revision()) followVariation();
    const std::array<hb_codepoint_t, 2> pair{kFirstCode + left, kFirstCode + right};
    hb_buffer_t* buffer = buffer_.get();
    hb_buffer_clear_contents(buffer);
    hb_buffer_add_codepoints(buffer, pair.data(), 2, 0, 2);
    hb_buffer_set_direction(buffer, HB_DIRECTION_LTR);
    // Glyphs carry no script. Fonts list their pairs under this one or under the default, which is tried next.
    hb_buffer_set_script(buffer, HB_SCRIPT_LATIN);
    hb_shape(font_.get(), buffer, nullptr, 0);
    unsigned count = 0;
    const hb_glyph_position_t* positions = hb_buffer_get_glyph_positions(buffer, &count);
    return count == 2 ? FT_Pos{positions[0].x_advance} + positions[1].x_advance : 0;
  }

 private:
  /// Glyph indices pass as characters of a private plane, about which the shaper assumes nothing.
  static constexpr hb_codepoint_t kFirstCode = 0xF0000;

  static hb_blob_t* positioningTable(hb_face_t* /*face*/, hb_tag_t tag, void* whole) {
    const bool needed = tag == TTAG_GPOS || tag == TTAG_GDEF || tag == TTAG_head || tag == TTAG_maxp ||
                        tag == TTAG_fvar || tag == TTAG_avar;
    return needed ? hb_face_reference_table(static_cast<hb_face_t*>(whole), tag) : nullptr;
  }

  static hb_bool_t nominalGlyph(hb_font_t* /*font*/, void* /*fontData*/, hb_codepoint_t code, hb_codepoint_t* glyph,
                                void* /*data*/) {
    *glyph = code - kFirstCode;
    return code >= kFirstCode ? 1 : 0;
  }

  void followVariation() {
    std::vector<float> coordinates;
    for (const FT_Fixed value : face_.designCoordinates()) coordinates.push_back(static_cast<float>(value) / 65536);
    hb_font_set_var_coords_design(font_.get(), coordinates.data(), static_cast<unsigned>(coordinates.size()));
    revision_ = face_.revision();
  }

  const Face& face_;
  uint32_t revision_;
  bool hasFeature_ = hasKernFeature(face_.get());
  Owned<hb_face_t> whole_{nullptr, hb_face_destroy};
  Owned<hb_font_t> font_{nullptr, hb_font_destroy};
  Owned<hb_buffer_t> buffer_{hb_buffer_create(), hb_buffer_destroy};
};

}  // namespace

bool hasKerning(const Face& face) { return FT_HAS_KERNING(face.get()) || hasKernFeature(face.get()); }

FT_Vector kerningOf(Face& face, uint32_t left, uint32_t right, FT_Kerning_Mode mode) {
  face.checkGlyphIndex(left);
  face.checkGlyphIndex(right);
  if (mode != FT_KERNING_UNSCALED) face.requireSize("read the kerning of");
  FT_Vector distance{};
  const bool skipped = FT_IS_SFNT(face.get()) && (!FT_HAS_KERNING(face.get()) || FT_HAS_MULTIPLE_MASTERS(face.get()));
  if (skipped) distance.x = face.companion<PairPositioner>().kerning(left, right);
  if (distance.x == 0) {
    face.check(FT_Get_Kerning(face.get(), left, right, mode, &distance), "read the kerning of");
    return distance;
  }
  if (mode == FT_KERNING_UNSCALED) return distance;
  const FT_Size_Metrics& size = face->size->metrics;
  distance.x = FT_MulFix(distance.x, size.x_scale);
  if (mode == FT_KERNING_UNFITTED) return distance;
  // Below this size FreeType tones kerning down, so that rounding does not overdo it.
  constexpr FT_Long kFullStrength = 25;
  if (size.x_ppem < kFullStrength) distance.x = FT_MulDiv(distance.x, size.x_ppem, kFullStrength);
  distance.x = (distance.x + 32) & ~FT_Pos{63};
  return distance;
}

}  // namespace ftn
