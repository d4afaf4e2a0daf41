#include "subset/input.h"

#include <array>
#include <limits>
#include <new>

#include "shape/reachable.h"
#include "shape/table.h"
#include "subset/kern.h"
#include "subset/symbol_map.h"

namespace ftn::subset {
namespace {

constexpr hb_codepoint_t kLicence = 13;
constexpr hb_codepoint_t kLicenceUrl = 14;
/// The copyright and the font's names. HarfBuzz adds those that kept features, axes and palettes refer to.
constexpr std::array<hb_codepoint_t, 13> kNameIds{0, 1, 2, 3, 4, 5, 6, kLicenceUrl, 16, 17, 21, 22, 25};
/// The trademark, the maker and the designer.
constexpr std::array<hb_codepoint_t, 3> kCreditIds{7, 8, 9};

/// Tables that HarfBuzz does not know, and that name no glyph.
constexpr std::array<hb_tag_t, 2> kGlyphFreeTables{HB_TAG('m', 'e', 't', 'a'), HB_TAG('t', 'r', 'a', 'k')};

/// Measurements of the hinted default instance.
constexpr std::array<hb_tag_t, 3> kDeviceMetrics{HB_TAG('L', 'T', 'S', 'H'), HB_TAG('V', 'D', 'M', 'X'),
                                                 HB_TAG('h', 'd', 'm', 'x')};

hb_set_t* setOf(const Input& input, hb_subset_sets_t which) { return hb_subset_input_set(input.get(), which); }

template <typename Members>
void addAll(hb_set_t* set, const Members& members) {
  for (const hb_codepoint_t member : members) hb_set_add(set, member);
}

void fill(hb_set_t* set) {
  hb_set_clear(set);
  hb_set_invert(set);
}

void addFlags(const Input& input, unsigned flags) {
  hb_subset_input_set_flags(input.get(), hb_subset_input_get_flags(input.get()) | flags);
}

void addCharacters(const Source& source, const Input& input, const Characters& characters) {
  hb_set_t* unicodes = setOf(input, HB_SUBSET_SETS_UNICODE);
  for (const hb_codepoint_t character : characters) {
    hb_set_add(unicodes, character);
    if (source.isSymbol() && character <= 0xFF) hb_set_add(unicodes, kSymbolPage + character);
  }
}

Characters withStandIns(const Source& source, const std::vector<uint32_t>& characters) {
  const HarfBuzz<hb_font_t> font(hb_font_create(source.original()));
  const auto has = [&](hb_codepoint_t character) {
    hb_codepoint_t glyph = 0;
    return hb_font_get_nominal_glyph(font.get(), character, &glyph) != 0;
  };
  Scripts scripts;
  for (const hb_codepoint_t character : characters) scripts.insert(ownScript(character));
  return reachableCharacters(source.original(), has, {characters.begin(), characters.end()}, scripts);
}

void keepNames(const Source& source, const Plan& plan, const Input& input) {
  constexpr size_t kRecord = 12;
  const HarfBuzz<hb_blob_t> blob = referenceTable(source.original(), "name");
  const TableView names(blob);
  bool hasUnicode = false;
  bool hasLicenceUrl = false;
  for (size_t at = 6; at < 6 + kRecord * names.u16(2); at += kRecord) {
    hasUnicode = hasUnicode || (names.u16(at) == 3 && names.u16(at + 2) != 0);
    hasLicenceUrl = hasLicenceUrl || names.u16(at + 6) == kLicenceUrl;
  }
  hb_set_t* ids = setOf(input, HB_SUBSET_SETS_NAME_ID);
  addAll(ids, kNameIds);
  if (!plan.forWeb) addAll(ids, kCreditIds);
  if (!plan.forWeb || !hasLicenceUrl) hb_set_add(ids, kLicence);
  fill(setOf(input, HB_SUBSET_SETS_NAME_LANG_ID));
  // HarfBuzz otherwise drops the Macintosh and symbol records.
  if (source.isSymbol() || !hasUnicode) addFlags(input, HB_SUBSET_FLAGS_NAME_LEGACY);
}

void keepEveryGlyph(const Input& input) {
  hb_subset_input_keep_everything(input.get());
  // HarfBuzz would leave out the maps that are not Unicode.
  hb_set_add(setOf(input, HB_SUBSET_SETS_NO_SUBSET_TABLE_TAG), HB_TAG('c', 'm', 'a', 'p'));
}

void keepChosen(const Source& source, const Plan& plan, const Input& input) {
  addCharacters(source, input, withStandIns(source, plan.characters));
  addAll(setOf(input, HB_SUBSET_SETS_GLYPH_INDEX), plan.glyphs);
  keepNames(source, plan, input);
  addAll(setOf(input, HB_SUBSET_SETS_NO_SUBSET_TABLE_TAG), kGlyphFreeTables);
  fill(setOf(input, HB_SUBSET_SETS_LAYOUT_FEATURE_TAG));
  addFlags(input, HB_SUBSET_FLAGS_NOTDEF_OUTLINE);
  if (source.isSymbol()) addFlags(input, HB_SUBSET_FLAGS_NO_PRUNE_UNICODE_RANGES);
}

/// Fixes the glyphs at those that the input reaches so far, so that more characters bring no ligatures along.
void addBareCharacters(const Source& source, const Plan& plan, const Input& input) {
  const ResolvedPlan reached = resolve(source, input);
  hb_map_keys(hb_subset_plan_old_to_new_glyph_mapping(reached.get()), setOf(input, HB_SUBSET_SETS_GLYPH_INDEX));
  addCharacters(source, input, {plan.bareCharacters.begin(), plan.bareCharacters.end()});
  addFlags(input, HB_SUBSET_FLAGS_NO_LAYOUT_CLOSURE);
}

void limitAxes(const Source& source, const Plan& plan, const Input& input) {
  // HarfBuzz then takes the value of the range that is nearest to the font's default.
  constexpr float kOwnDefault = std::numeric_limits<float>::quiet_NaN();
  for (const auto& [tag, minimum, maximum] : plan.axes) {
    if (hb_subset_input_set_axis_range(input.get(), source.prepared(), tag, minimum, maximum, kOwnDefault) == 0) {
      source.refuse("its fvar table is damaged, or lacks the axis " + tagName(tag));
    }
  }
}

}  // namespace

bool keepsKerning(const Plan& plan) {
  return !contains(plan.dropTables, kKern) && (!plan.features || contains(*plan.features, kKern));
}

ResolvedPlan resolve(const Source& source, const Input& input) {
  ResolvedPlan resolved(hb_subset_plan_create_or_fail(source.prepared(), input.get()));
  if (!resolved) source.refuse("its glyphs or its variations are damaged");
  return resolved;
}

Input makeInput(const Source& source, const Plan& plan) {
  Input input(hb_subset_input_create_or_fail());
  if (!input) throw std::bad_alloc();
  if (plan.everyGlyph) {
    keepEveryGlyph(input);
  } else {
    keepChosen(source, plan, input);
  }
  if (plan.features) {
    hb_set_clear(setOf(input, HB_SUBSET_SETS_LAYOUT_FEATURE_TAG));
    addAll(setOf(input, HB_SUBSET_SETS_LAYOUT_FEATURE_TAG), *plan.features);
  }
  hb_set_t* dropped = setOf(input, HB_SUBSET_SETS_DROP_TABLE_TAG);
  addAll(dropped, plan.dropTables);
  if (!keepsKerning(plan)) hb_set_add(dropped, kKern);
  if (!plan.hinting || !plan.axes.empty()) addAll(dropped, kDeviceMetrics);
  if (!plan.hinting) addFlags(input, HB_SUBSET_FLAGS_NO_HINTING);
  if (plan.keepGlyphIds) addFlags(input, HB_SUBSET_FLAGS_RETAIN_GIDS);
  if (plan.desubroutinize) addFlags(input, HB_SUBSET_FLAGS_DESUBROUTINIZE);
  limitAxes(source, plan, input);
  if (!plan.everyGlyph && !plan.bareCharacters.empty()) addBareCharacters(source, plan, input);
  return input;
}

}  // namespace ftn::subset
