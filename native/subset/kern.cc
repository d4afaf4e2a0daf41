#include "subset/kern.h"

#include <hb-ot.h>

#include <algorithm>

namespace ftn::subset {
namespace {

constexpr size_t kPair = 6;
constexpr size_t kSearchHeader = 8;

/// The body of a subtable of format 0.
Bytes cutPairs(const TableView& list, size_t count, const hb_map_t* newGlyphs) {
  Bytes pairs;
  for (size_t at = kSearchHeader; at < kSearchHeader + kPair * count; at += kPair) {
    const hb_codepoint_t left = hb_map_get(newGlyphs, list.u16(at));
    const hb_codepoint_t right = hb_map_get(newGlyphs, list.u16(at + 2));
    if (left != HB_MAP_VALUE_INVALID && right != HB_MAP_VALUE_INVALID)
      appendWords(pairs, {left, right, list.u16(at + 4)});
  }
  const size_t kept = pairs.size() / kPair;
  if (kept == 0) return {};
  size_t power = 0;
  while (size_t{2} << power <= kept) power++;
  Bytes body;
  appendWords(body, {kept, kPair << power, power, pairs.size() - (kPair << power)});
  body.insert(body.end(), pairs.begin(), pairs.end());
  return body;
}

}  // namespace

std::optional<Bytes> cutKern(const TableView& kern, const hb_map_t* newGlyphs) {
  // Apple's version has a longer header, and so has each of its subtables.
  const bool isApple = kern.u16(0) == 1;
  if (!isApple && kern.u16(0) != 0) return std::nullopt;
  const size_t header = isApple ? 8 : 6;
  TableView subtable = kern.from(isApple ? 8 : 4);
  Bytes subtables;
  size_t kept = 0;
  for (uint32_t left = isApple ? kern.u32(4) : kern.u16(2); left > 0; left--) {
    if (subtable.size() < header + kSearchHeader || subtable.u8(isApple ? 5 : 4) != 0) return std::nullopt;
    const TableView list = subtable.from(header);
    const size_t count = std::min<size_t>(list.u16(0), (list.size() - kSearchHeader) / kPair);
    const Bytes body = cutPairs(list, count, newGlyphs);
    if (!body.empty()) {
      const size_t length = header + body.size();
      appendWords(subtables, {isApple ? length >> 16 : 0, length, subtable.u16(4)});
      if (isApple) appendWords(subtables, {subtable.u16(6)});
      subtables.insert(subtables.end(), body.begin(), body.end());
      kept++;
    }
    const size_t stated = isApple ? subtable.u32(0) : subtable.u16(2);
    subtable = subtable.from(std::max(stated, header + kSearchHeader + kPair * count));
  }
  Bytes table;
  if (kept == 0) return table;
  if (isApple) appendWords(table, {1, 0});
  appendWords(table, {kept >> 16, kept});
  table.insert(table.end(), subtables.begin(), subtables.end());
  return table;
}

bool gposKerns(hb_face_t* face, const std::vector<Tags>& scripts) {
  return std::all_of(scripts.begin(), scripts.end(), [&](const Tags& tags) {
    unsigned script = 0;
    hb_ot_layout_table_select_script(face, HB_OT_TAG_GPOS, static_cast<unsigned>(tags.size()), tags.data(), &script,
                                     nullptr);
    return hb_ot_layout_language_find_feature(face, HB_OT_TAG_GPOS, script, HB_OT_LAYOUT_DEFAULT_LANGUAGE_INDEX, kKern,
                                              nullptr) != 0;
  });
}

}  // namespace ftn::subset
