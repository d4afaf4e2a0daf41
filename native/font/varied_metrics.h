#pragma once

#include <ft2build.h>
#include FT_FREETYPE_H
#include FT_TRUETYPE_TABLES_H

#include <optional>
#include <tuple>

namespace ftn {

/// A copy of the metrics that an `MVAR` table changes.
/// FreeType adds each variation's deltas to the last one's, and keeps the last where the new delta is zero,
/// so a face must be put back to its default metrics before every change.
class VariedMetrics {
 public:
  explicit VariedMetrics(FT_Face face)
      : face_(face),
        fields_(fieldsOf(face)),
        os2_(copy<TT_OS2>(FT_SFNT_OS2)),
        hhea_(copy<TT_HoriHeader>(FT_SFNT_HHEA)),
        vhea_(copy<TT_VertHeader>(FT_SFNT_VHEA)),
        post_(copy<TT_Postscript>(FT_SFNT_POST)) {}

  void restore() const {
    fieldsOf(face_) = fields_;
    put(FT_SFNT_OS2, os2_);
    put(FT_SFNT_HHEA, hhea_);
    put(FT_SFNT_VHEA, vhea_);
    put(FT_SFNT_POST, post_);
  }

 private:
  static std::tuple<FT_Short&, FT_Short&, FT_Short&, FT_Short&, FT_Short&> fieldsOf(FT_Face face) {
    return {face->ascender, face->descender, face->height, face->underline_position, face->underline_thickness};
  }

  template <typename Table>
  [[nodiscard]] std::optional<Table> copy(FT_Sfnt_Tag tag) const {
    const auto* table = static_cast<const Table*>(FT_Get_Sfnt_Table(face_, tag));
    return table != nullptr ? std::optional(*table) : std::nullopt;
  }

  template <typename Table>
  void put(FT_Sfnt_Tag tag, const std::optional<Table>& table) const {
    if (table) *static_cast<Table*>(FT_Get_Sfnt_Table(face_, tag)) = *table;
  }

  FT_Face face_;
  std::tuple<FT_Short, FT_Short, FT_Short, FT_Short, FT_Short> fields_;
  std::optional<TT_OS2> os2_;
  std::optional<TT_HoriHeader> hhea_;
  std::optional<TT_VertHeader> vhea_;
  std::optional<TT_Postscript> post_;
};

}  // namespace ftn
