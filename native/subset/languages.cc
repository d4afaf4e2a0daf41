#include "subset/languages.h"

#include <hb-ot.h>

#include <algorithm>
#include <array>
#include <map>
#include <vector>

#include "shape/table.h"

namespace ftn::subset {
namespace {

constexpr std::array<hb_tag_t, 2> kLayoutTables{HB_OT_TAG_GSUB, HB_OT_TAG_GPOS};
constexpr size_t kRecord = 6;
constexpr size_t kNoFeature = 0xFFFF;
constexpr size_t kMaxOffset = 0xFFFF;
/// Far more languages, features and lookups than a real table has, each counted as often as it is named.
constexpr size_t kMaxSteps = size_t{1} << 22;
/// Stands for a script's default among its languages.
constexpr hb_tag_t kDefault = 0;

/// Where each LangSys is in the table, by script and language.
using ScriptList = std::map<hb_tag_t, std::map<hb_tag_t, size_t>>;
/// The same for a list that is to be written, with each LangSys itself.
using NewScriptList = std::map<hb_tag_t, std::map<hb_tag_t, Bytes>>;

/// GSUB or GPOS. Past kMaxSteps it reads as empty.
class LayoutTable {
 public:
  LayoutTable(hb_face_t* face, hb_tag_t tag) : blob_(hb_face_reference_table(face, tag)), table_(blob_) {}

  [[nodiscard]] const TableView& view() const { return table_; }
  [[nodiscard]] Bytes bytes() const { return bytesOf(blob_); }

  ScriptList scripts() {
    ScriptList scripts;
    const size_t list = table_.u16(4);
    for (size_t i = 0; list != 0 && i < table_.u16(list) && step(); i++) {
      const size_t script = list + table_.u16(list + 2 + kRecord * i + 4);
      auto& languages = scripts[table_.u32(list + 2 + kRecord * i)];
      if (table_.u16(script) != 0) languages[kDefault] = script + table_.u16(script);
      for (size_t j = 0; j < table_.u16(script + 2) && step(kRecord * kRecord); j++) {
        const size_t record = script + 4 + kRecord * j;
        languages.emplace(table_.u32(record), script + table_.u16(record + 4));
      }
    }
    return scripts;
  }

  /// Whether a language lacks a lookup of another, and so can be emptied while the other is not.
  bool isSparser(size_t language, size_t other) {
    const std::vector<uint32_t> own = lookupsOf(language);
    const std::vector<uint32_t> others = lookupsOf(other);
    return steps_ < kMaxSteps && !std::includes(own.begin(), own.end(), others.begin(), others.end());
  }

  Bytes languageAt(size_t language) {
    Bytes bytes;
    for (size_t i = 0; i < 3 + table_.u16(language + 4) && step(); i++)
      appendWords(bytes, {table_.u16(language + 2 * i)});
    return bytes;
  }

 private:
  bool step(size_t count = 1) { return (steps_ += count) < kMaxSteps; }

  std::vector<uint32_t> lookupsOf(size_t language) {
    const TableView features = table_.child(6);
    std::vector<uint32_t> lookups;
    for (size_t i = 0; i < table_.u16(language + 4) && step(); i++) {
      const TableView feature = features.child(2 + kRecord * table_.u16(language + 6 + 2 * i) + 4);
      for (size_t j = 0; j < feature.u16(2) && step(); j++) lookups.push_back(feature.u16(4 + 2 * j));
    }
    std::sort(lookups.begin(), lookups.end());
    lookups.erase(std::unique(lookups.begin(), lookups.end()), lookups.end());
    return lookups;
  }

  HarfBuzz<hb_blob_t> blob_;
  TableView table_;
  size_t steps_ = 0;
};

/// Calls `visit(script, language, place)` for each language that is sparser than its script's default.
template <typename Visit>
void forEachSparseLanguage(LayoutTable& table, const Visit& visit) {
  for (const auto& [script, languages] : table.scripts()) {
    const auto usual = languages.find(kDefault);
    if (usual == languages.end()) continue;
    for (const auto& [language, place] : languages) {
      if (language != kDefault && table.isSparser(place, usual->second)) visit(script, language, place);
    }
  }
}

Bytes writeScriptList(const NewScriptList& scripts) {
  size_t end = 2 + kRecord * scripts.size();
  Bytes list;
  appendWords(list, {scripts.size()});
  for (const auto& [script, languages] : scripts) {
    appendWords(list, {script >> 16, script, end});
    end += 4 + kRecord * (languages.size() - languages.count(kDefault));
  }
  // Equal languages are written once, after all the scripts.
  Bytes shared;
  std::map<Bytes, size_t> places;
  const auto offsetOf = [&](const Bytes& language) {
    const auto [place, isNew] = places.emplace(language, end + shared.size());
    if (isNew) shared.insert(shared.end(), language.begin(), language.end());
    return place->second;
  };
  for (const auto& [script, languages] : scripts) {
    const size_t start = list.size();
    const size_t defaults = languages.count(kDefault);
    appendWords(list, {defaults == 0 ? 0 : offsetOf(languages.at(kDefault)) - start, languages.size() - defaults});
    for (const auto& [tag, language] : languages) {
      if (tag != kDefault) appendWords(list, {tag >> 16, tag, offsetOf(language) - start});
    }
  }
  list.insert(list.end(), shared.begin(), shared.end());
  return list;
}

/// Puts a new list of scripts behind the header, which moves all else together. Empty if the offsets do not reach.
Bytes withScriptList(const LayoutTable& table, const Bytes& list) {
  const TableView& old = table.view();
  const bool hasVariations = old.u16(2) > 0;
  const size_t header = hasVariations ? 14 : 10;
  const auto moved = [&](size_t offset) { return offset == 0 ? 0 : offset + list.size(); };
  if (old.size() < header || std::max({list.size(), moved(old.u16(6)), moved(old.u16(8))}) > kMaxOffset) return {};
  Bytes edited;
  appendWords(edited, {old.u16(0), old.u16(2), header, moved(old.u16(6)), moved(old.u16(8))});
  if (hasVariations) appendWords(edited, {moved(old.u32(10)) >> 16, moved(old.u32(10))});
  edited.insert(edited.end(), list.begin(), list.end());
  const Bytes rest = table.bytes();
  edited.insert(edited.end(), rest.begin() + static_cast<ptrdiff_t>(header), rest.end());
  return edited;
}

void restoreIn(hb_tag_t tag, hb_face_t* source, const Tags& usedScripts, hb_face_t* result) {
  LayoutTable before(source, tag);
  LayoutTable after(result, tag);
  NewScriptList scripts;
  for (const auto& [script, languages] : after.scripts()) {
    auto& copies = scripts[script];
    for (const auto& [language, place] : languages) copies[language] = after.languageAt(place);
  }
  Bytes empty;
  appendWords(empty, {0, kNoFeature, 0});
  const auto hasFeatures = [&](hb_tag_t script) {
    const auto kept = scripts.find(script);
    return kept != scripts.end() && kept->second.count(kDefault) != 0 && kept->second[kDefault] != empty;
  };
  bool changed = false;
  forEachSparseLanguage(before, [&](hb_tag_t script, hb_tag_t language, size_t /*place*/) {
    if (hasFeatures(script) && scripts[script].emplace(language, empty).second) changed = true;
  });
  for (const auto& [script, languages] : before.scripts()) {
    if (!contains(usedScripts, script) || scripts.count(script) != 0) continue;
    scripts[script][kDefault] = empty;
    changed = true;
  }
  const Bytes edited = changed ? withScriptList(after, writeScriptList(scripts)) : Bytes();
  if (!edited.empty()) setTable(result, tag, edited);
}

}  // namespace

void markSparseLanguages(hb_face_t* builder) {
  for (const hb_tag_t tag : kLayoutTables) {
    LayoutTable table(builder, tag);
    Bytes edited;
    forEachSparseLanguage(table, [&](hb_tag_t /*script*/, hb_tag_t /*language*/, size_t place) {
      if (table.view().u16(place + 2) != kNoFeature) return;
      if (edited.empty()) edited = table.bytes();
      // The required feature becomes another index that no feature has.
      edited[place + 3] = 0xFE;
    });
    if (!edited.empty()) setTable(builder, tag, edited);
  }
}

void restoreEmptyLanguages(hb_face_t* source, const Tags& scripts, hb_face_t* result) {
  for (const hb_tag_t tag : kLayoutTables) restoreIn(tag, source, scripts, result);
}

}  // namespace ftn::subset
