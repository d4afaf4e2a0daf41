#include "shape/shaper.h"

#include <algorithm>
#include <new>

namespace ftn {
namespace {

/// Enough for the weights and sizes of a styled text.
constexpr size_t kKeptFonts = 32;
/// Of those, the ones that hold a FreeType face, which is far larger.
constexpr size_t kKeptFaces = 8;
constexpr size_t kKeptPlans = 256;
/// A buffer that grew past this many glyphs is freed after its run.
constexpr size_t kKeptBufferLength = 1 << 14;
/// No script needs this many glyphs for a character; a font that makes more is broken or hostile.
constexpr size_t kMaxExpansion = 32;
constexpr size_t kSpareGlyphs = 1024;

constexpr hb_codepoint_t kHyphen = 0x2010;
constexpr hb_codepoint_t kNonBreakingHyphen = 0x2011;

hb_buffer_flags_t flagsFor(ShapePurpose purpose) {
  if (purpose == ShapePurpose::kPlain) return HB_BUFFER_FLAG_DEFAULT;
  if (purpose == ShapePurpose::kLayout) return HB_BUFFER_FLAG_REMOVE_DEFAULT_IGNORABLES;
  return static_cast<hb_buffer_flags_t>(HB_BUFFER_FLAG_PRESERVE_DEFAULT_IGNORABLES |
                                        HB_BUFFER_FLAG_DO_NOT_INSERT_DOTTED_CIRCLE);
}

Span<hb_glyph_info_t> contentsOf(hb_buffer_t* buffer) {
  unsigned count = 0;
  hb_glyph_info_t* infos = hb_buffer_get_glyph_infos(buffer, &count);
  return {infos, count};
}

void fill(hb_buffer_t* buffer, const ShapeRequest& request) {
  hb_buffer_clear_contents(buffer);
  hb_buffer_set_flags(buffer, flagsFor(request.purpose));
  hb_buffer_add_utf16(buffer, reinterpret_cast<const uint16_t*>(request.text.data()),
                      static_cast<int>(request.text.size()), request.start,
                      static_cast<int>(request.end - request.start));
  if (hb_buffer_allocation_successful(buffer) == 0) throw std::bad_alloc();
  if (request.offset != 0) {
    for (hb_glyph_info_t& character : contentsOf(buffer)) character.cluster += request.offset;
  }
  hb_buffer_set_direction(buffer, request.direction);
  hb_buffer_set_script(buffer, hb_script_from_iso15924_tag(static_cast<hb_tag_t>(request.script)));
  hb_buffer_guess_segment_properties(buffer);
}

/// HarfBuzz itself goes only from the non-breaking hyphen to U+2010, which many fonts lack too.
void replaceMissingHyphens(hb_buffer_t* buffer, const TextFont& font) {
  for (hb_glyph_info_t& character : contentsOf(buffer)) {
    if (character.codepoint != kHyphen && character.codepoint != kNonBreakingHyphen) continue;
    if (font.glyphOf(character.codepoint) == 0 && font.glyphOf(kHyphen) == 0) character.codepoint = '-';
  }
}

/// A glyph that would be drawn blank counts as missing, so that the next font gets its turn.
void dropSvgGlyphs(hb_buffer_t* buffer, const TextFont& font) {
  for (hb_glyph_info_t& glyph : contentsOf(buffer)) {
    if (font.isOnlySvg(glyph.codepoint)) glyph.codepoint = 0;
  }
}

}  // namespace

void Shaper::reset() {
  fonts_.clear();
  plans_.clear();
  tables_ = openTables(*face_.recipe().file);
  languages_.clear();
  libraryRevision_ = face_.library().revision();
  attachments_ = face_.recipe().attachments.size();
  properties_ = face_.recipe().properties;
  decodedCharmap_ = face_.recipe().decodedCharmap;
}

// Not the face's revision: a change of its variation is no reason to start again.
bool Shaper::isStale() const {
  const FaceRecipe& recipe = face_.recipe();
  return !tables_ || libraryRevision_ != face_.library().revision() || attachments_ != recipe.attachments.size() ||
         properties_ != recipe.properties || decodedCharmap_ != recipe.decodedCharmap;
}

TextFont& Shaper::font(const TextFontKey& key) {
  if (isStale()) reset();
  const auto found = std::find_if(fonts_.begin(), fonts_.end(), [&](const auto& held) { return held->key() == key; });
  if (found != fonts_.end()) {
    std::rotate(fonts_.begin(), found, found + 1);
    return *fonts_.front();
  }
  size_t kept = 0;
  for (size_t faces = 0; kept < std::min(fonts_.size(), kKeptFonts - 1); kept++) {
    if (fonts_[kept]->holdsFace() && ++faces == kKeptFaces) break;
  }
  fonts_.resize(kept);
  fonts_.insert(fonts_.begin(), std::make_unique<TextFont>(face_, tables_.get(), key));
  return *fonts_.front();
}

// HarfBuzz keeps a plan for each script, language and set of features for as long as its face lives, in a list.
void Shaper::notePlan(const Typography& typography, hb_script_t script) {
  size_t hash = typography.language.empty() ? 0 : std::hash<std::string>()(typography.language);
  hash = hash * 31 + static_cast<size_t>(script);
  for (const hb_feature_t& feature : typography.features) {
    const bool global = feature.start == HB_FEATURE_GLOBAL_START && feature.end == HB_FEATURE_GLOBAL_END;
    hash = (hash * 1000003 + feature.tag) * 1000003 + size_t{feature.value} * 2 + (global ? 1 : 0);
  }
  plans_.insert(hash);
  if (std::max(plans_.size(), languages_.size()) > kKeptPlans) reset();
}

ShapedRun Shaper::shape(const TextFontKey& key, const Typography& typography, const ShapeRequest& request) {
  ShapedRun run;
  // Given back only after a small run that went well.
  run.buffer_ = buffer_ ? std::move(buffer_) : HarfBuzz<hb_buffer_t>(hb_buffer_create());
  hb_buffer_t* buffer = run.buffer_.get();
  fill(buffer, request);
  notePlan(typography, hb_buffer_get_script(buffer));
  TextFont& chosen = font(key);
  // After guessing, which puts in the host's language, and after any reset.
  const std::string& language = typography.language;
  hb_buffer_set_language(buffer,
                         language.empty() ? HB_LANGUAGE_INVALID : borrowLanguage(*languages_.insert(language).first));
  if (request.purpose != ShapePurpose::kPlain) replaceMissingHyphens(buffer, chosen);
  const size_t characters = hb_buffer_get_length(buffer);
  run.direction_ = hb_buffer_get_direction(buffer);
  hb_shape(chosen.forRun(request.size, run.direction_), buffer, typography.features.data(),
           static_cast<unsigned>(typography.features.size()));

  run.size_ = hb_buffer_get_length(buffer);
  if (hb_buffer_allocation_successful(buffer) == 0 || run.size_ > characters * kMaxExpansion + kSpareGlyphs) {
    throw FreeTypeError(FT_Err_Invalid_Table, "shape text with " + face_.label(),
                        "its layout tables loop, or multiply glyphs without bound");
  }
  if (request.purpose != ShapePurpose::kPlain && chosen.hasSvg()) dropSvgGlyphs(buffer, chosen);
  if (request.purpose != ShapePurpose::kPlain && HB_DIRECTION_IS_BACKWARD(run.direction_)) hb_buffer_reverse(buffer);
  run.infos_ = hb_buffer_get_glyph_infos(buffer, nullptr);
  run.positions_ = hb_buffer_get_glyph_positions(buffer, nullptr);
  run.numGlyphs_ = static_cast<uint32_t>(face_->num_glyphs);
  run.scale_ = chosen.scale(request.size);
  if (std::max(run.size_, characters) <= kKeptBufferLength) buffer_ = std::move(run.buffer_);
  return run;
}

}  // namespace ftn
