#pragma once

#include <memory>
#include <vector>

#include "font/face.h"
#include "shape/harfbuzz.h"

namespace ftn {

/// What sets one TextFont of a face apart from another.
struct TextFontKey {
  /// Design coordinates in 16.16.
  std::vector<FT_Fixed> coordinates;
  /// FT_LOAD_NO_HINTING, or the bits of a hinting mode.
  FT_Int32 loadFlags = FT_LOAD_NO_HINTING;
  /// The em in 26.6 for hinted outlines; 0 where one font serves all sizes.
  FT_Long hintedSize = 0;
  /// The strike of a font without outlines, or -1.
  int strike = -1;

  bool operator==(const TextFontKey& other) const {
    return loadFlags == other.loadFlags && hintedSize == other.hintedSize && strike == other.strike &&
           coordinates == other.coordinates;
  }
};

/// A face at one variation and hinting, for HarfBuzz. It never touches the user's FT_Face:
/// where FreeType is needed it opens a private one.
class TextFont {
 public:
  /// `source` must outlive this object. `tables` is HarfBuzz's view of its bytes.
  TextFont(const Face& source, hb_face_t* tables, TextFontKey key);

  [[nodiscard]] const TextFontKey& key() const { return key_; }
  [[nodiscard]] hb_font_t* get() const { return font_.get(); }
  /// Pixels for each unit of HarfBuzz's positions, at `size` pixels per em.
  [[nodiscard]] double scale(double size) const { return key_.hintedSize != 0 ? 1.0 / 64 : size / unitsPerEm_; }
  /// Pixels for each pixel of the private face.
  [[nodiscard]] double faceScale(double size) const { return key_.hintedSize != 0 ? 1 : size / faceSize_; }

  /// The glyph of a character, or of that character followed by a variation selector. 0 if the font lacks it,
  /// or has it only as SVG.
  [[nodiscard]] uint32_t glyphOf(uint32_t character, uint32_t selector = 0) const;
  /// Whether isOnlySvg can hold for any glyph.
  [[nodiscard]] bool hasSvg() const { return hasSvg_; }
  /// Whether a glyph exists as an SVG document and in no other form, so that nothing here can draw it.
  [[nodiscard]] bool isOnlySvg(uint32_t glyph) const;
  /// The font to shape a run with, at `size` pixels per em.
  hb_font_t* forRun(double size, hb_direction_t direction);

  /// The private face, with its size set.
  Face& face();
  [[nodiscard]] bool holdsFace() const { return face_ != nullptr; }

 private:
  void useFreeType();

  const Face& source_;
  hb_face_t* tables_;
  TextFontKey key_;
  double unitsPerEm_ = 1;
  double faceSize_ = 1;
  // Declared first, so that the font that points at it goes before it.
  std::unique_ptr<Face> face_;
  HarfBuzz<hb_font_t> font_;
  /// What hinted vertical runs are shaped with, once there has been one.
  HarfBuzz<hb_font_t> vertical_;
  /// Whether the font has a `trak` table, by which advances depend on the size.
  bool tracks_ = false;
  bool hasSvg_ = false;
};

/// The key that serves a size and a hinting mode.
TextFontKey textFontKey(const Face& face, Span<const int32_t> coordinates, double size, FT_Int32 loadFlags);

}  // namespace ftn
