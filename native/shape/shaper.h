#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <unordered_set>
#include <vector>

#include "font/face.h"
#include "shape/font/text_font.h"
#include "shape/harfbuzz.h"
#include "shape/typography.h"

namespace ftn {

/// Who a run is shaped for.
enum class ShapePurpose : uint8_t {
  /// HarfBuzz's own result.
  kPlain,
  /// In logical order, without invisible characters, with `-` for a hyphen that the font lacks, and with glyph 0 for
  /// one that is only SVG.
  kLayout,
  /// As for layout, but an invisible character keeps its glyph and a lone mark gets no dotted circle.
  kCharacter,
};

/// One run to shape.
struct ShapeRequest {
  /// The run, with the text round it as context.
  std::u16string_view text;
  uint32_t start = 0;
  uint32_t end = 0;
  /// The index of `text` in the user's string, by which clusters and the ranges of features count.
  uint32_t offset = 0;
  /// Pixels per em.
  double size = 1;
  /// Found from the text where these two are invalid.
  hb_direction_t direction = HB_DIRECTION_INVALID;
  hb_script_t script = HB_SCRIPT_INVALID;
  ShapePurpose purpose = ShapePurpose::kPlain;
};

/// Lengths are pixels with y up.
struct ShapedGlyph {
  uint32_t glyph = 0;
  uint32_t cluster = 0;
  /// Whether a cut before this glyph would change the glyphs around it.
  bool unsafeToBreak = false;
  double xAdvance = 0;
  double yAdvance = 0;
  double xOffset = 0;
  double yOffset = 0;
};

/// A view of a shaper's result, valid until it shapes again.
class ShapedRun {
 public:
  [[nodiscard]] size_t size() const { return size_; }
  [[nodiscard]] hb_direction_t direction() const { return direction_; }

  ShapedGlyph operator[](size_t index) const {
    const hb_glyph_info_t& info = infos_[index];
    const hb_glyph_position_t& position = positions_[index];
    // A broken table can name a glyph that the font lacks.
    return {info.codepoint < numGlyphs_ ? info.codepoint : 0,
            info.cluster,
            (hb_glyph_info_get_glyph_flags(&info) & HB_GLYPH_FLAG_UNSAFE_TO_BREAK) != 0,
            position.x_advance * scale_,
            position.y_advance * scale_,
            position.x_offset * scale_,
            position.y_offset * scale_};
  }

 private:
  friend class Shaper;

  const hb_glyph_info_t* infos_ = nullptr;
  const hb_glyph_position_t* positions_ = nullptr;
  size_t size_ = 0;
  uint32_t numGlyphs_ = 0;
  double scale_ = 1;
  hb_direction_t direction_ = HB_DIRECTION_INVALID;
  /// A buffer that grew too large for the shaper to keep.
  HarfBuzz<hb_buffer_t> buffer_;
};

/// A face's companion for text. It keeps the fonts that were used last.
class Shaper {
 public:
  explicit Shaper(const Face& face) : face_(face) {}

  /// Valid until the next call of this or of shape().
  TextFont& font(const TextFontKey& key);
  ShapedRun shape(const TextFontKey& key, const Typography& typography, const ShapeRequest& request);

 private:
  void reset();
  [[nodiscard]] bool isStale() const;
  void notePlan(const Typography& typography, hb_script_t script);

  const Face& face_;
  uint32_t libraryRevision_ = 0;
  size_t attachments_ = 0;
  FaceProperties properties_;
  std::shared_ptr<const DecodedCharmap> decodedCharmap_;
  /// Declared before the tables and the fonts, whose plans point into it.
  std::unordered_set<std::string> languages_;
  HarfBuzz<hb_face_t> tables_;
  /// The latest first.
  std::vector<std::unique_ptr<TextFont>> fonts_;
  HarfBuzz<hb_buffer_t> buffer_;
  std::unordered_set<size_t> plans_;
};

}  // namespace ftn
