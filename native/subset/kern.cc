#include "subset/kern.h"

#include <algorithm>
#include <initializer_list>

namespace ftn::subset {
namespace {

constexpr size_t kPair = 6;
constexpr size_t kSearchHeader = 8;

/// Keeps the low 16 bits of each, as fonts with more than 10,920 pairs in a subtable do.
void append(Bytes& bytes, std::initializer_list<size_t> words) {
  for (const size_t word : words) {
    bytes.push_back(static_cast<uint8_t>(word >> 8));
    bytes.push_back(static_cast<uint8_t>(word));
  }
}

/// The body of a subtable of format 0.
Bytes cutPairs(const TableView& list, size_t count, const hb_map_t* newGlyphs) {
  Bytes pairs;
  for (size_t at = kSearchHeader; at < kSearchHeader + kPair * count; at += kPair) {
    const hb_codepoint_t left = hb_map_get(newGlyphs, list.u16(at));
    const hb_codepoint_t right = hb_map_get(newGlyphs, list.u16(at + 2));
    if (left != HB_MAP_VALUE_INVALID && right != HB_MAP_VALUE_INVALID) append(pairs, {left, right, list.u16(at + 4)});
  }
  const size_t kept = pairs.size() / kPair;
  if (kept == 0) return {};
  size_t power = 0;
  while (size_t{2} << power <= kept) power++;
  Bytes body;
  append(body, {kept, kPair << power, power, pairs.size() - (kPair << power)});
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
      append(subtables, {isApple ? length >> 16 : 0, length, subtable.u16(4)});
      if (isApple) append(subtables, {subtable.u16(6)});
      subtables.insert(subtables.end(), body.begin(), body.end());
      kept++;
    }
    const size_t stated = isApple ? subtable.u32(0) : subtable.u16(2);
    subtable = subtable.from(std::max(stated, header + kSearchHeader + kPair * count));
  }
  Bytes table;
  if (kept == 0) return table;
  if (isApple) append(table, {1, 0});
  append(table, {kept >> 16, kept});
  table.insert(table.end(), subtables.begin(), subtables.end());
  return table;
}

}  // namespace ftn::subset
