// HarfBuzz drops a table whose records are shared so often that a walk would be out of proportion to its length.
#include "shape/font/repertoire.h"

#include <hb-ot.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <vector>

namespace ftn {
namespace {

constexpr std::array<hb_tag_t, 2> kLayoutTables{HB_OT_TAG_GSUB, HB_OT_TAG_GPOS};

/// All that one of HarfBuzz's paged getters has. They end in a start, a count and an array.
template <typename Getter, typename... Arguments>
std::vector<uint32_t> listOf(Getter get, Arguments... arguments) {
  unsigned count = get(arguments..., 0, nullptr, nullptr);
  std::vector<uint32_t> list(count);
  get(arguments..., 0, &count, list.data());
  list.resize(count);
  return list;
}

/// The scripts whose text is shaped under an OpenType tag.
std::vector<hb_script_t> scriptsOf(hb_tag_t tag) {
  if (tag == HB_OT_TAG_DEFAULT_SCRIPT || tag == HB_OT_TAG_DEFAULT_LANGUAGE) return {HB_SCRIPT_COMMON};
  if (tag == HB_TAG('k', 'a', 'n', 'a')) return {HB_SCRIPT_HIRAGANA, HB_SCRIPT_KATAKANA};
  if (tag == HB_TAG('j', 'a', 'm', 'o')) return {HB_SCRIPT_HANGUL};
  // A script's tag is ASCII, and other numbers do not fit HarfBuzz's enum.
  if ((tag & 0x80808080U) != 0 || tag == 0) return {};
  return {hb_ot_tag_to_script(tag)};
}

/// Whether a tag has the form of OpenType's registered languages.
bool isLanguageTag(hb_tag_t tag) {
  constexpr std::array<hb_tag_t, 7> kLong{
      HB_TAG('A', 'P', 'P', 'H'), HB_TAG('I', 'P', 'P', 'H'), HB_TAG('U', 'P', 'P', 'H'), HB_TAG('S', 'Y', 'R', 'E'),
      HB_TAG('S', 'Y', 'R', 'J'), HB_TAG('S', 'Y', 'R', 'N'), HB_TAG('Z', 'H', 'T', 'M')};
  const auto at = [tag](int place) { return tag >> (24 - 8 * place) & 0xFF; };
  const auto isCapital = [&](int place) { return at(place) >= 'A' && at(place) <= 'Z'; };
  const bool isShort = isCapital(0) && isCapital(1) && (isCapital(2) || at(2) == ' ') && at(3) == ' ';
  return isShort || std::find(kLong.begin(), kLong.end(), tag) != kLong.end();
}

/// HarfBuzz keeps each language that it has named until the process ends, so a font must not make it name any number.
/// The others get its private form, which chooses them in shaping too.
std::string languageOf(hb_tag_t tag) {
  const char* name = isLanguageTag(tag) ? hb_language_to_string(hb_ot_tag_to_language(tag)) : nullptr;
  if (name != nullptr) return name;
  std::array<char, 16> text{};
  static_cast<void>(std::snprintf(text.data(), text.size(), "x-hbot-%08x", tag));
  return text.data();
}

/// The indices of the features that any language of a script has.
std::set<uint32_t> featuresOfScript(hb_face_t* tables, hb_tag_t table, unsigned script) {
  std::set<uint32_t> features;
  const auto add = [&](unsigned language) {
    const auto listed = listOf(hb_ot_layout_language_get_feature_indexes, tables, table, script, language);
    features.insert(listed.begin(), listed.end());
    unsigned required = 0;
    if (hb_ot_layout_language_get_required_feature_index(tables, table, script, language, &required) != 0) {
      features.insert(required);
    }
  };
  add(HB_OT_LAYOUT_DEFAULT_LANGUAGE_INDEX);
  const unsigned languages = hb_ot_layout_script_get_language_tags(tables, table, script, 0, nullptr, nullptr);
  for (unsigned language = 0; language < languages; language++) add(language);
  return features;
}

}  // namespace

std::map<hb_tag_t, FontFeature> fontFeatures(hb_face_t* tables) {
  std::map<hb_tag_t, FontFeature> features;
  for (const hb_tag_t table : kLayoutTables) {
    const auto tags = listOf(hb_ot_layout_table_get_feature_tags, tables, table);
    for (unsigned index = 0; index < tags.size(); index++) {
      FontFeature& feature = features[tags[index]];
      hb_ot_name_id_t label = HB_OT_NAME_ID_INVALID;
      hb_ot_layout_feature_get_name_ids(tables, table, index, &label, nullptr, nullptr, nullptr, nullptr);
      // A character variant without a label has 0, which would be the copyright.
      if (!feature.nameId && label != HB_OT_NAME_ID_INVALID && label != 0) feature.nameId = label;
    }
    const auto scriptTags = listOf(hb_ot_layout_table_get_script_tags, tables, table);
    for (unsigned script = 0; script < scriptTags.size(); script++) {
      const std::vector<hb_script_t> scripts = scriptsOf(scriptTags[script]);
      for (const uint32_t index : featuresOfScript(tables, table, script)) {
        if (index < tags.size()) features[tags[index]].scripts.insert(scripts.begin(), scripts.end());
      }
    }
  }
  return features;
}

std::map<hb_script_t, FontScript> fontScripts(hb_face_t* tables, Span<const uint32_t> characters) {
  std::map<hb_script_t, FontScript> scripts;
  hb_unicode_funcs_t* unicode = hb_unicode_funcs_get_default();
  for (const uint32_t character : characters) scripts[hb_unicode_script(unicode, character)].characters++;
  std::map<hb_tag_t, std::string> names;
  for (const hb_tag_t table : kLayoutTables) {
    const auto scriptTags = listOf(hb_ot_layout_table_get_script_tags, tables, table);
    for (unsigned index = 0; index < scriptTags.size(); index++) {
      for (const hb_script_t script : scriptsOf(scriptTags[index])) {
        std::set<std::string>& languages = scripts[script].languages;
        for (const hb_tag_t tag : listOf(hb_ot_layout_script_get_language_tags, tables, table, index)) {
          if (tag == HB_OT_TAG_DEFAULT_LANGUAGE) continue;
          const auto [name, isNew] = names.try_emplace(tag);
          if (isNew) name->second = languageOf(tag);
          languages.insert(name->second);
        }
      }
    }
  }
  for (const hb_script_t shared : {HB_SCRIPT_COMMON, HB_SCRIPT_INHERITED, HB_SCRIPT_UNKNOWN}) scripts.erase(shared);
  return scripts;
}

}  // namespace ftn
