// The glyphs that texts of some characters can become: first the characters that HarfBuzz may put in their place,
// then all that the font's substitutions make of those.
#include <hb-aat.h>
#include <hb-ot.h>

#include <algorithm>
#include <new>

#include "shape/characters.h"
#include "shape/reachable.h"

namespace ftn {
namespace {

constexpr hb_codepoint_t kFractionSlash = 0x2044;

void addSubstitutes(hb_font_t* font, const Scripts& scripts, const Typography& typography, hb_set_t* glyphs) {
  hb_face_t* tables = hb_font_get_face(font);
  unsigned axes = 0;
  const int* coordinates = hb_font_get_var_coords_normalized(font, &axes);
  const HarfBuzz<hb_set_t> lookups(hb_set_create());
  for (const hb_script_t script : scripts) {
    for (const hb_direction_t direction : {HB_DIRECTION_LTR, HB_DIRECTION_RTL, HB_DIRECTION_TTB}) {
      const hb_segment_properties_t properties{direction, script, borrowLanguage(typography.language), nullptr,
                                               nullptr};
      const HarfBuzz<hb_shape_plan_t> plan(hb_shape_plan_create2(tables, &properties, typography.features.data(),
                                                                 static_cast<unsigned>(typography.features.size()),
                                                                 coordinates, axes, nullptr));
      hb_ot_shape_plan_collect_lookups(plan.get(), HB_OT_TAG_GSUB, lookups.get());
    }
  }
  hb_ot_layout_lookups_substitute_closure(tables, lookups.get(), glyphs);
}

}  // namespace

std::vector<uint32_t> CharacterShaper::closure(Span<const uint32_t> characters) {
  const Characters chosen(characters.begin(), characters.end());
  const HarfBuzz<hb_set_t> glyphs(hb_set_create());
  // Runs of digits, punctuation or emoji have no script.
  Scripts scripts{HB_SCRIPT_INVALID};
  for (const hb_codepoint_t character : chosen) {
    if (character > 0x10FFFF) throw std::out_of_range("A character is past the end of Unicode");
    scripts.insert(ownScript(character));
    // This finds the hyphen that stands in for another, and the vertical forms of a font without substitutions.
    const ShapedRun run = shapeAlone(character, typography_, HB_DIRECTION_TTB);
    for (size_t i = 0; i < run.size(); i++) hb_set_add(glyphs.get(), run[i].glyph);
  }

  const TextFont& font = shaper_.font(key_);
  const auto has = [&](hb_codepoint_t character) { return font.glyphOf(character) != 0; };
  const Characters reached = reachableCharacters(hb_font_get_face(font.get()), has, chosen, scripts);
  std::vector<hb_codepoint_t> selectors{0};
  std::copy_if(chosen.begin(), chosen.end(), std::back_inserter(selectors), isSelector);
  for (const hb_codepoint_t character : reached) {
    for (const hb_codepoint_t selector : selectors) hb_set_add(glyphs.get(), font.glyphOf(character, selector));
  }

  Typography typography = typography_;
  if (chosen.count(kFractionSlash) == 0) {
    // HarfBuzz plans these for every text, and applies them only around a fraction slash.
    typography.features.insert(typography.features.begin(),
                               {globalFeature("frac", 0), globalFeature("numr", 0), globalFeature("dnom", 0)});
  }
  addSubstitutes(font.get(), scripts, typography, glyphs.get());
  const auto count = static_cast<uint32_t>(face_->num_glyphs);
  // What Apple's state machines can make is not known without running them.
  if (hb_aat_layout_has_substitution(hb_font_get_face(font.get())) != 0) hb_set_add_range(glyphs.get(), 0, count);
  if (hb_set_allocation_successful(glyphs.get()) == 0) throw std::bad_alloc();

  std::vector<uint32_t> result;
  for (hb_codepoint_t glyph = 0; hb_set_next(glyphs.get(), &glyph) != 0 && glyph < count;) result.push_back(glyph);
  return result;
}

}  // namespace ftn
