#include "subset/cut.h"

#include <hb-ot.h>

#include <algorithm>
#include <new>
#include <numeric>
#include <set>
#include <string>

#include "base/error.h"
#include "shape/table.h"
#include "subset/damage.h"
#include "subset/emptied.h"
#include "subset/input.h"
#include "subset/kern.h"
#include "subset/languages.h"
#include "subset/symbol_map.h"

namespace ftn::subset {
namespace {

std::vector<uint32_t> membersOf(const HarfBuzz<hb_set_t>& set) {
  if (hb_set_allocation_successful(set.get()) == 0) throw std::bad_alloc();
  std::vector<uint32_t> members(hb_set_get_population(set.get()));
  hb_set_next_many(set.get(), HB_SET_VALUE_INVALID, members.data(), static_cast<unsigned>(members.size()));
  return members;
}

/// Then the tables are copied as they are, which loses nothing and is quicker.
bool changesNoTable(const Plan& plan) {
  return plan.everyGlyph && plan.axes.empty() && !plan.features && plan.hinting && !plan.desubroutinize;
}

Tags lackingTables(hb_face_t* source, hb_face_t* result) {
  Tags kept = tableTags(result);
  std::sort(kept.begin(), kept.end());
  Tags lost = tableTags(source);
  const auto isKept = [&](hb_tag_t tag) { return std::binary_search(kept.begin(), kept.end(), tag); };
  lost.erase(std::remove_if(lost.begin(), lost.end(), isKept), lost.end());
  return lost;
}

/// The OpenType tags of each script that the kept characters have.
std::vector<Tags> scriptsOf(const ResolvedPlan& resolved) {
  const HarfBuzz<hb_set_t> characters(hb_set_create());
  hb_map_keys(hb_subset_plan_unicode_to_old_glyph_mapping(resolved.get()), characters.get());
  std::set<hb_script_t> scripts;
  for (const uint32_t character : membersOf(characters)) scripts.insert(ownScript(character));
  // Digits and punctuation can stand alone.
  scripts.insert(HB_SCRIPT_INVALID);
  std::vector<Tags> all;
  for (const hb_script_t script : scripts) {
    unsigned count = HB_OT_MAX_TAGS_PER_SCRIPT;
    Tags& tags = all.emplace_back(count);
    hb_ot_tags_from_script_and_language(script, HB_LANGUAGE_INVALID, &count, tags.data(), nullptr, nullptr);
    tags.resize(count);
  }
  return all;
}

/// Returns false if pairs are lost.
bool addKerning(const Source& source, const hb_map_t* newGlyphs, hb_face_t* result) {
  const HarfBuzz<hb_blob_t> kern = referenceTable(source.original(), "kern");
  const std::optional<Bytes> table = cutKern(TableView(kern), newGlyphs);
  if (table && !table->empty()) setTable(result, kKern, *table);
  return table.has_value();
}

/// Fills in all of `cut` that the tables do not tell.
HarfBuzz<hb_face_t> runSubsetter(const Source& source, const Plan& plan, JobControl& control, Cut& cut) {
  const Input input = makeInput(source, plan);
  const ResolvedPlan resolved = resolve(source, input);
  control.throwIfCancelled();
  HarfBuzz<hb_face_t> result(hb_subset_plan_execute_or_fail(resolved.get()));
  control.throwIfCancelled();
  if (!result) refuseFailedCut(source, input);

  const hb_map_t* newGlyphs = hb_subset_plan_old_to_new_glyph_mapping(resolved.get());
  checkOutlinesSurvived(source, newGlyphs, result.get());
  const HarfBuzz<hb_set_t> glyphs(hb_set_create());
  hb_map_keys(newGlyphs, glyphs.get());
  cut.glyphs = membersOf(glyphs);
  if (source.isSymbol()) labelUnicodeMapAsSymbol(result.get());

  const std::vector<Tags> scripts = scriptsOf(resolved);
  Tags scriptTags;
  for (const Tags& tags : scripts) scriptTags.insert(scriptTags.end(), tags.begin(), tags.end());
  restoreEmptyLanguages(source.original(), scriptTags, result.get());
  if (!contains(plan.dropTables, HB_OT_TAG_GDEF)) restoreGlyphClasses(source.original(), result.get());
  restorePalettes(source.original(), result.get());

  const bool keepsGpos = !contains(plan.dropTables, HB_OT_TAG_GPOS);
  const bool needsPairs = keepsKerning(plan) && !(plan.forWeb && keepsGpos && gposKerns(source.original(), scripts));
  const bool lostPairs = !plan.everyGlyph && needsPairs && !addKerning(source, newGlyphs, result.get());
  cut.lostTables = lackingTables(source.original(), result.get());
  if (!lostPairs)
    cut.lostTables.erase(std::remove(cut.lostTables.begin(), cut.lostTables.end(), kKern), cut.lostTables.end());
  if (!contains(plan.dropTables, HB_TAG('c', 'm', 'a', 'p'))) restoreCharacterMap(result.get());
  return result;
}

HarfBuzz<hb_face_t> copyFont(const Source& source, const Plan& plan, Cut& cut) {
  HarfBuzz<hb_face_t> result = copyTables(source.original(), plan.dropTables);
  cut.glyphs.resize(hb_face_get_glyph_count(source.original()));
  std::iota(cut.glyphs.begin(), cut.glyphs.end(), 0U);
  cut.lostTables = lackingTables(source.original(), result.get());
  return result;
}

}  // namespace

Cut cutFont(const Source& source, const Plan& plan, JobControl& control) {
  control.throwIfCancelled();
  Cut cut;
  const HarfBuzz<hb_face_t> result =
      changesNoTable(plan) ? copyFont(source, plan, cut) : runSubsetter(source, plan, control, cut);
  const HarfBuzz<hb_blob_t> file(hb_face_reference_blob(result.get()));
  const size_t length = hb_blob_get_length(file.get());
  if (length == 0) source.refuse("none of its tables can be written");
  if (length > plan.maxBytes) {
    throw LimitError("maxFontBytes", static_cast<double>(plan.maxBytes),
                     "The subset has " + std::to_string(length) + " bytes");
  }
  cut.sfnt = bytesOf(file);

  const HarfBuzz<hb_face_t> written(hb_face_create(file.get(), 0));
  cut.glyphCount = hb_face_get_glyph_count(written.get());
  const HarfBuzz<hb_set_t> characters(hb_set_create());
  hb_face_collect_unicodes(written.get(), characters.get());
  cut.characters = membersOf(characters);
  return cut;
}

}  // namespace ftn::subset
