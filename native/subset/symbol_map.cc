#include "subset/symbol_map.h"

#include <optional>

#include "shape/table.h"
#include "subset/tables.h"

namespace ftn::subset {
namespace {

// A platform and an encoding.
constexpr uint32_t kWindowsSymbol = 0x30000;
constexpr uint32_t kWindowsBmp = 0x30001;
constexpr uint32_t kWindowsFull = 0x3000A;
constexpr uint32_t kLastOfUnicodePlatform = 0xFFFF;

/// Where the first encoding record with a label from `first` to `last` is.
std::optional<size_t> findRecord(const TableView& cmap, uint32_t first, uint32_t last) {
  constexpr size_t kRecord = 8;
  const size_t end = 4 + kRecord * cmap.u16(2);
  for (size_t at = 4; at < end && at + kRecord <= cmap.size(); at += kRecord) {
    if (cmap.u32(at) >= first && cmap.u32(at) <= last) return at;
  }
  return std::nullopt;
}

void relabel(hb_face_t* builder, uint32_t from, uint32_t to) {
  const HarfBuzz<hb_blob_t> cmap = referenceTable(builder, "cmap");
  const std::optional<size_t> record = findRecord(TableView(cmap), from, from);
  if (!record) return;
  Bytes edited = bytesOf(cmap);
  edited[*record + 3] = static_cast<uint8_t>(to);
  setTable(builder, HB_TAG('c', 'm', 'a', 'p'), edited);
}

}  // namespace

bool hasOnlySymbolMap(hb_face_t* face) {
  const HarfBuzz<hb_blob_t> blob = referenceTable(face, "cmap");
  const TableView cmap(blob);
  return findRecord(cmap, kWindowsSymbol, kWindowsSymbol) && !findRecord(cmap, 0, kLastOfUnicodePlatform) &&
         !findRecord(cmap, kWindowsBmp, kWindowsBmp) && !findRecord(cmap, kWindowsFull, kWindowsFull);
}

void labelSymbolMapAsUnicode(hb_face_t* builder) { relabel(builder, kWindowsSymbol, kWindowsBmp); }

void labelUnicodeMapAsSymbol(hb_face_t* builder) { relabel(builder, kWindowsBmp, kWindowsSymbol); }

}  // namespace ftn::subset
