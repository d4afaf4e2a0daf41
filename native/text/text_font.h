#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "font/face.h"
#include "font/outline.h"
#include "text/harfbuzz.h"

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

/// Synthetic styles, which apply to outlines only.
struct Synthesis {
  /// In pixels.
  double bold = 0;
  /// The shift in x for each unit of y.
  double slant = 0;
};

/// A box in pixels with y up.
struct InkBox {
  double xMin, yMin, xMax, yMax;
};

/// A face at one variation and hinting, for HarfBuzz. It never changes, and never touches the user's FT_Face:
/// where FreeType is needed it opens a private one.
class TextFont {
 public:
  /// `source` must outlive this object. `tables` is HarfBuzz's view of its bytes.
  TextFont(const Face& source, hb_face_t* tables, TextFontKey key);

  [[nodiscard]] const TextFontKey& key() const { return key_; }
  [[nodiscard]] hb_font_t* get() const { return font_.get(); }
  /// Pixels for each unit of HarfBuzz's positions, at `size` pixels per em.
  [[nodiscard]] double scale(double size) const { return key_.hintedSize != 0 ? 1.0 / 64 : size / unitsPerEm_; }
  /// Pixels for each pixel of the private face and of outline().
  [[nodiscard]] double faceScale(double size) const { return key_.hintedSize != 0 ? 1 : size / faceSize_; }

  /// The private face, with its size set.
  Face& face();
  /// Whether a glyph is a bitmap or colour layers, which its outline does not show.
  [[nodiscard]] bool isPicture(uint32_t glyph) const;
  /// A glyph's outline, or nothing in a font that has none.
  std::optional<Outline> outline(uint32_t glyph, double size, const Synthesis& synthesis);
  /// What a glyph covers, be it an outline, a bitmap or colour layers. Nothing for an empty one.
  std::optional<InkBox> inkBox(uint32_t glyph, double size, const Synthesis& synthesis);

 private:
  void useOwnFunctions(hb_face_t* tables);
  void useFreeType();
  [[nodiscard]] FT_Int32 loadFlags() const;
  std::optional<InkBox> colorBox(uint32_t glyph, double size, const Synthesis& synthesis) const;
  std::optional<InkBox> bitmapBox(uint32_t glyph, double size);

  const Face& source_;
  TextFontKey key_;
  double unitsPerEm_ = 1;
  double faceSize_ = 1;
  // Declared first, so that the font that points at it goes before it.
  std::unique_ptr<Face> face_;
  HarfBuzz<hb_font_t> font_;
};

/// The key that serves a size and a hinting mode.
TextFontKey textFontKey(const Face& face, Span<const int32_t> coordinates, double size, FT_Int32 loadFlags);

}  // namespace ftn
