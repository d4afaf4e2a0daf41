// Kerning as HarfBuzz applies it: each pair that the tables mention is shaped, and what moved is measured.
#include "atlas/kerning.h"

#include <hb.h>

#include <algorithm>
#include <array>
#include <map>
#include <memory>
#include <new>
#include <tuple>

#include "atlas/kerning_candidates.h"
#include "field/parallel.h"

namespace ftn {
namespace {

template <typename T>
using Owned = std::unique_ptr<T, void (*)(T*)>;

/// An atlas holds each character's own glyph, so the shaper sees no table that would replace it, and no tracking.
hb_blob_t* referencePositioningTable(hb_face_t* /*face*/, hb_tag_t tag, void* whole) {
  const bool hidden = tag == HB_TAG('G', 'S', 'U', 'B') || tag == HB_TAG('m', 'o', 'r', 'x') ||
                      tag == HB_TAG('m', 'o', 'r', 't') || tag == HB_TAG('t', 'r', 'a', 'k');
  return hidden ? nullptr : hb_face_reference_table(static_cast<hb_face_t*>(whole), tag);
}

/// The file must outlive the face.
Owned<hb_face_t> openPositioningFace(const FontFile& file) {
  const Owned<hb_blob_t> blob(
      hb_blob_create(reinterpret_cast<const char*>(file.bytes.data()), static_cast<unsigned>(file.bytes.size()),
                     HB_MEMORY_MODE_READONLY, nullptr, nullptr),
      hb_blob_destroy);
  const auto closeWhole = [](void* whole) { hb_face_destroy(static_cast<hb_face_t*>(whole)); };
  return {hb_face_create_for_tables(referencePositioningTable,
                                    hb_face_create(blob.get(), static_cast<unsigned>(file.index)), closeWhole),
          hb_face_destroy};
}

bool isRightToLeft(hb_script_t script) { return hb_script_get_horizontal_direction(script) == HB_DIRECTION_RTL; }

/// The script of a pair is that of the first character that has one of its own, as HarfBuzz would guess.
hb_script_t scriptOf(const KerningEntry& first, const KerningEntry& second) {
  for (const uint32_t codePoint : {first.codePoint, second.codePoint}) {
    const hb_script_t script = hb_unicode_script(hb_unicode_funcs_get_default(), codePoint);
    if (script != HB_SCRIPT_COMMON && script != HB_SCRIPT_INHERITED && script != HB_SCRIPT_UNKNOWN) return script;
  }
  return HB_SCRIPT_INVALID;
}

/// Shapes two characters in a font that has only their glyphs and no advances: all that is left is the kerning.
class PairShaper {
 public:
  PairShaper(hb_face_t* face, const std::vector<float>& coordinates)
      : font_(hb_font_create(face), hb_font_destroy),
        buffer_(hb_buffer_create(), hb_buffer_destroy),
        // Finer than font units, so that variations are not rounded to them.
        scale_(static_cast<int>(hb_face_get_upem(face)) * 64) {
    const Owned<hb_font_funcs_t> functions(hb_font_funcs_create(), hb_font_funcs_destroy);
    hb_font_funcs_set_nominal_glyph_func(functions.get(), findGlyph, nullptr, nullptr);
    hb_font_funcs_set_glyph_h_advance_func(
        functions.get(), [](hb_font_t*, void*, hb_codepoint_t, void*) { return hb_position_t{0}; }, nullptr, nullptr);
    hb_font_set_funcs(font_.get(), functions.get(), &pair_, nullptr);
    hb_font_set_scale(font_.get(), scale_, scale_);
    hb_font_set_var_coords_design(font_.get(), coordinates.data(), static_cast<unsigned>(coordinates.size()));
  }
  ~PairShaper() = default;
  PairShaper(const PairShaper&) = delete;
  PairShaper& operator=(const PairShaper&) = delete;

  /// In ems.
  double kerning(const KerningEntry& left, const KerningEntry& right) {
    const hb_script_t script = scriptOf(left, right);
    const bool backwards = isRightToLeft(script);
    // Letters of opposite directions never share a run.
    if (backwards != isRightToLeft(scriptOf(right, left))) return 0;
    pair_ = backwards ? Pair{right, left} : Pair{left, right};
    const std::array<uint32_t, 2> text{pair_[0].codePoint, pair_[1].codePoint};
    hb_buffer_t* buffer = buffer_.get();
    hb_buffer_clear_contents(buffer);
    hb_buffer_add_codepoints(buffer, text.data(), 2, 0, 2);
    hb_buffer_set_script(buffer, script);
    hb_buffer_set_direction(buffer, backwards ? HB_DIRECTION_RTL : HB_DIRECTION_LTR);
    hb_shape(font_.get(), buffer, kNotKerning.data(), kNotKerning.size());
    if (hb_buffer_allocation_successful(buffer) == 0) throw std::bad_alloc();

    unsigned count = 0;
    const hb_glyph_info_t* glyphs = hb_buffer_get_glyph_infos(buffer, &count);
    if (count != 2 || glyphs[0].codepoint != left.glyph.index || glyphs[1].codepoint != right.glyph.index) return 0;
    const hb_glyph_position_t* moves = hb_buffer_get_glyph_positions(buffer, nullptr);
    return (static_cast<double>(moves[0].x_advance) + moves[1].x_offset - moves[0].x_offset) / scale_;
  }

 private:
  using Pair = std::array<KerningEntry, 2>;

  /// Attachment is no kerning, and without the joining features HarfBuzz makes up no Arabic forms.
  static constexpr std::array<hb_feature_t, 10> kNotKerning = [] {
    constexpr std::array<const char*, 10> kTags{"mark", "mkmk", "curs", "abvm", "blwm",
                                                "isol", "init", "medi", "fina", "rlig"};
    std::array<hb_feature_t, 10> features{};
    for (size_t i = 0; i < features.size(); i++) {
      const char* tag = kTags[i];
      features[i] = {HB_TAG(tag[0], tag[1], tag[2], tag[3]), 0, HB_FEATURE_GLOBAL_START, HB_FEATURE_GLOBAL_END};
    }
    return features;
  }();

  static hb_bool_t findGlyph(hb_font_t* /*font*/, void* pair, hb_codepoint_t codePoint, hb_codepoint_t* glyph,
                             void* /*data*/) {
    for (const KerningEntry& entry : *static_cast<const Pair*>(pair)) {
      if (entry.codePoint != codePoint) continue;
      *glyph = entry.glyph.index;
      return 1;
    }
    return 0;
  }

  Pair pair_{};
  Owned<hb_font_t> font_;
  Owned<hb_buffer_t> buffer_;
  int scale_;
};

/// One font's entries, by their places in the list, under their glyphs.
using PlacesByGlyph = std::map<uint32_t, std::vector<uint32_t>>;

/// The pairs of entries, left then right, that are worth shaping.
std::vector<PairSet::Pair> findCandidates(hb_face_t* face, const std::vector<KerningEntry>& entries,
                                          const PlacesByGlyph& places, const JobControl& control) {
  std::vector<uint32_t> glyphs;
  glyphs.reserve(places.size());
  for (const auto& entry : places) glyphs.push_back(entry.first);
  PairSet candidates(control);
  PairSet inReadingOrder(control);
  findGposPairs(face, glyphs, inReadingOrder);
  for (const auto& [firstGlyph, secondGlyph] : inReadingOrder.take()) {
    for (const uint32_t first : places.at(firstGlyph)) {
      const std::vector<uint32_t>& seconds = places.at(secondGlyph);
      candidates.spend(seconds.size());
      for (const uint32_t second : seconds) {
        const bool backwards = isRightToLeft(scriptOf(entries[first], entries[second]));
        candidates.add(backwards ? second : first, backwards ? first : second);
      }
    }
  }
  PairSet leftToRight(control);
  findKernTablePairs(face, glyphs, leftToRight);
  for (const auto& [left, right] : leftToRight.take()) candidates.addAll(places.at(left), places.at(right));
  return candidates.take();
}

void addShapedPairs(const AtlasSource& source, const Face& face, const std::vector<KerningEntry>& entries,
                    const PlacesByGlyph& places, JobControl& control, std::vector<KerningPair>& pairs) {
  constexpr size_t kBatch = 1024;
  const Owned<hb_face_t> shapingFace = openPositioningFace(*face.recipe().file);
  const std::vector<PairSet::Pair> candidates = findCandidates(shapingFace.get(), entries, places, control);
  std::vector<float> coordinates;
  for (const FT_Fixed coordinate : face.designCoordinates())
    coordinates.push_back(static_cast<float>(coordinate) / 65536);
  const size_t start = pairs.size();
  pairs.resize(start + candidates.size());
  forEachInParallel((candidates.size() + kBatch - 1) / kBatch, source.threads, control,
                    [&] { return PairShaper(shapingFace.get(), coordinates); },
                    [&](PairShaper& shaper, size_t batch) {
                      for (size_t at = batch * kBatch; at < std::min(candidates.size(), (batch + 1) * kBatch); at++) {
                        control.throwIfCancelled();
                        const auto [left, right] = candidates[at];
                        pairs[start + at] = {left, right, shaper.kerning(entries[left], entries[right]) * source.size};
                      }
                    });
}

/// Type 1 and PFR fonts, which HarfBuzz cannot read, list their pairs nowhere. They are small, so all are tried.
void addFreeTypePairs(const AtlasSource& source, const Face& face, const PlacesByGlyph& places,
                      const JobControl& control, std::vector<KerningPair>& pairs) {
  if (!FT_HAS_KERNING(face.get()) || face->units_per_EM == 0) return;
  PairSet budget(control);
  for (const auto& [leftGlyph, lefts] : places) {
    budget.spend(places.size());
    for (const auto& [rightGlyph, rights] : places) {
      FT_Vector move{};
      face.check(FT_Get_Kerning(face.get(), leftGlyph, rightGlyph, FT_KERNING_UNSCALED, &move), "read the kerning of");
      if (move.x == 0) continue;
      budget.addAll(lefts, rights);
      const double amount = static_cast<double>(move.x) * source.size / face->units_per_EM;
      for (const uint32_t left : lefts) {
        for (const uint32_t right : rights) pairs.push_back({left, right, amount});
      }
    }
  }
}

}  // namespace

std::vector<KerningPair> findKerning(const AtlasSource& source, const std::vector<KerningEntry>& entries,
                                     JobControl& control) {
  std::vector<PlacesByGlyph> byFont(source.fonts.size());
  for (uint32_t place = 0; place < entries.size(); place++) {
    byFont.at(entries[place].glyph.font)[entries[place].glyph.index].push_back(place);
  }
  std::vector<KerningPair> pairs;
  for (size_t font = 0; font < byFont.size(); font++) {
    if (byFont[font].empty()) continue;
    const Face face(source.fonts[font].settings, source.fonts[font].recipe);
    if (FT_IS_SFNT(face.get())) {
      addShapedPairs(source, face, entries, byFont[font], control, pairs);
    } else {
      addFreeTypePairs(source, face, byFont[font], control, pairs);
    }
  }
  pairs.erase(std::remove_if(pairs.begin(), pairs.end(), [](const KerningPair& pair) { return pair.amount == 0; }),
              pairs.end());
  std::sort(pairs.begin(), pairs.end(), [](const KerningPair& a, const KerningPair& b) {
    return std::tie(a.left, a.right) < std::tie(b.left, b.right);
  });
  return pairs;
}

}  // namespace ftn
