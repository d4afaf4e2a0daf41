#include "text/shaper.h"

#include <algorithm>
#include <limits>
#include <new>

namespace ftn {
namespace {

constexpr size_t kKeptFonts = 8;
constexpr size_t kKeptPlans = 256;
/// A buffer that grew past this many glyphs is freed after its run.
constexpr size_t kKeptBufferLength = 1 << 14;
/// No script needs this many glyphs for a character; a font that makes more is broken or hostile.
constexpr size_t kMaxExpansion = 32;
constexpr size_t kSpareGlyphs = 1024;

}  // namespace

void Shaper::reset() {
  fonts_.clear();
  plans_.clear();
  const FontFile& file = *face_.recipe().file;
  const auto length = static_cast<unsigned>(std::min<size_t>(file.bytes.size(), std::numeric_limits<int>::max()));
  const HarfBuzz<hb_blob_t> blob(hb_blob_create(reinterpret_cast<const char*>(file.bytes.data()), length,
                                                HB_MEMORY_MODE_READONLY, nullptr, nullptr));
  tables_.reset(hb_face_create(blob.get(), static_cast<unsigned>(file.index)));
  libraryRevision_ = face_.library().revision();
  attachments_ = face_.recipe().attachments.size();
  stemDarkening_ = face_.recipe().stemDarkening;
}

TextFont& Shaper::font(const TextFontKey& key) {
  // Not the face's revision: a change of its variation is no reason to start again.
  if (!tables_ || libraryRevision_ != face_.library().revision() || attachments_ != face_.recipe().attachments.size() ||
      stemDarkening_ != face_.recipe().stemDarkening) {
    reset();
  }
  const auto found = std::find_if(fonts_.begin(), fonts_.end(), [&](const auto& held) { return held->key() == key; });
  if (found != fonts_.end()) {
    std::rotate(fonts_.begin(), found, found + 1);
  } else {
    if (fonts_.size() == kKeptFonts) fonts_.pop_back();
    fonts_.insert(fonts_.begin(), std::make_unique<TextFont>(face_, tables_.get(), key));
  }
  return *fonts_.front();
}

// HarfBuzz keeps a plan for each language and set of features for as long as its face lives, in a list.
void Shaper::notePlan(const ShapeRequest& request) {
  size_t hash = std::hash<std::string_view>()(request.language) * 31 + static_cast<size_t>(request.script);
  for (const hb_feature_t& feature : features_) {
    const bool global = feature.start == HB_FEATURE_GLOBAL_START && feature.end == HB_FEATURE_GLOBAL_END;
    hash = (hash * 1000003 + feature.tag) * 1000003 + size_t{feature.value} * 2 + (global ? 1 : 0);
  }
  if (plans_.insert(hash).second && plans_.size() > kKeptPlans) reset();
}

void Shaper::fill(hb_buffer_t* buffer, const ShapeRequest& request) {
  hb_buffer_clear_contents(buffer);
  hb_buffer_set_flags(buffer, request.forLayout ? HB_BUFFER_FLAG_REMOVE_DEFAULT_IGNORABLES : HB_BUFFER_FLAG_DEFAULT);
  hb_buffer_add_utf16(buffer, reinterpret_cast<const uint16_t*>(request.text.data()),
                      static_cast<int>(request.text.size()), request.start,
                      static_cast<int>(request.end - request.start));
  if (hb_buffer_allocation_successful(buffer) == 0) throw std::bad_alloc();
  if (request.offset != 0) {
    unsigned count = 0;
    hb_glyph_info_t* characters = hb_buffer_get_glyph_infos(buffer, &count);
    for (unsigned i = 0; i < count; i++) characters[i].cluster += request.offset;
  }
  hb_buffer_set_direction(buffer, request.direction);
  hb_buffer_set_script(buffer, hb_script_from_iso15924_tag(static_cast<hb_tag_t>(request.script)));
  hb_buffer_guess_segment_properties(buffer);
  // After guessing, which would put in the host's language.
  hb_buffer_set_language(buffer,
                         hb_language_from_string(request.language.data(), static_cast<int>(request.language.size())));
  direction_ = hb_buffer_get_direction(buffer);
}

size_t Shaper::shape(const TextFontKey& key, double size, const ShapeRequest& request, Span<double> out) {
  features_.clear();
  const Span<const uint32_t> words = request.features;
  for (size_t i = 0; i + 4 <= words.size(); i += 4) {
    features_.push_back({words[i], words[i + 1], words[i + 2], words[i + 3]});
  }
  notePlan(request);
  const TextFont& chosen = font(key);
  // Given back only after a small run that went well.
  HarfBuzz<hb_buffer_t> buffer = buffer_ ? std::move(buffer_) : HarfBuzz<hb_buffer_t>(hb_buffer_create());
  fill(buffer.get(), request);
  const size_t characters = hb_buffer_get_length(buffer.get());
  hb_shape(chosen.get(), buffer.get(), features_.data(), static_cast<unsigned>(features_.size()));

  const size_t count = hb_buffer_get_length(buffer.get());
  if (hb_buffer_allocation_successful(buffer.get()) == 0 || count > characters * kMaxExpansion + kSpareGlyphs) {
    throw FreeTypeError(FT_Err_Invalid_Table, "shape text with " + face_.label(),
                        "its layout tables loop, or multiply glyphs without bound");
  }
  if (count * kGlyphFields <= out.size()) {
    if (request.forLayout && HB_DIRECTION_IS_BACKWARD(direction_)) hb_buffer_reverse(buffer.get());
    const hb_glyph_info_t* glyphs = hb_buffer_get_glyph_infos(buffer.get(), nullptr);
    const hb_glyph_position_t* positions = hb_buffer_get_glyph_positions(buffer.get(), nullptr);
    const double scale = chosen.scale(size);
    const auto numGlyphs = static_cast<uint32_t>(face_->num_glyphs);
    for (size_t i = 0; i < count; i++) {
      double* fields = &out[i * kGlyphFields];
      // A broken table can name a glyph that the font lacks.
      fields[0] = glyphs[i].codepoint < numGlyphs ? glyphs[i].codepoint : 0;
      fields[1] = glyphs[i].cluster;
      fields[2] = hb_glyph_info_get_glyph_flags(&glyphs[i]) & HB_GLYPH_FLAG_UNSAFE_TO_BREAK;
      fields[3] = positions[i].x_advance * scale;
      fields[4] = positions[i].y_advance * scale;
      fields[5] = positions[i].x_offset * scale;
      fields[6] = positions[i].y_offset * scale;
    }
  }
  if (std::max(count, characters) <= kKeptBufferLength) buffer_ = std::move(buffer);
  return count;
}

}  // namespace ftn
