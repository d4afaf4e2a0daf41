#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <unordered_set>
#include <vector>

#include "font/face.h"
#include "text/harfbuzz.h"
#include "text/text_font.h"

namespace ftn {

/// One run to shape.
struct ShapeRequest {
  /// The run, with the text round it as context.
  std::u16string_view text;
  unsigned start = 0;
  unsigned end = 0;
  /// The index of `text` in the user's string, by which clusters and the ranges of features count.
  uint32_t offset = 0;
  /// Found from the text where these two are invalid.
  hb_direction_t direction = HB_DIRECTION_INVALID;
  hb_script_t script = HB_SCRIPT_INVALID;
  std::string_view language;
  /// Tag, value, start and end of each.
  Span<const uint32_t> features;
  /// Gives logical order and drops invisible characters, as layout wants.
  bool forLayout = false;
};

/// The numbers that Shaper::shape writes for a glyph: its index, its cluster, whether it is unsafe to break
/// before, and in pixels its x and y advance and its x and y offset.
constexpr size_t kGlyphFields = 7;

/// A face's companion for text. It keeps the few fonts that were used last.
class Shaper {
 public:
  explicit Shaper(const Face& face) : face_(face) {}

  /// Valid until the next call of this or of shape().
  TextFont& font(const TextFontKey& key);
  /// Returns the number of glyphs, and writes them only if `out` has room for all.
  size_t shape(const TextFontKey& key, double size, const ShapeRequest& request, Span<double> out);
  /// The direction that the last run was shaped in.
  [[nodiscard]] hb_direction_t direction() const { return direction_; }

 private:
  void reset();
  void notePlan(const ShapeRequest& request);
  void fill(hb_buffer_t* buffer, const ShapeRequest& request);

  const Face& face_;
  uint32_t libraryRevision_ = 0;
  size_t attachments_ = 0;
  int stemDarkening_ = -1;
  HarfBuzz<hb_face_t> tables_;
  /// The latest first.
  std::vector<std::unique_ptr<TextFont>> fonts_;
  HarfBuzz<hb_buffer_t> buffer_;
  std::vector<hb_feature_t> features_;
  std::unordered_set<size_t> plans_;
  hb_direction_t direction_ = HB_DIRECTION_INVALID;
};

}  // namespace ftn
