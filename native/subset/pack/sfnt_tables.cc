#include "subset/pack/sfnt_tables.h"

#include "base/error.h"

namespace ftn {

void refusePacking(std::string_view cause) { throw FreeTypeError(FT_Err_Invalid_Table, "compress the font", cause); }

woff2::Font readSfntTables(Span<const uint8_t> sfnt) {
  woff2::Font font{};
  if (!woff2::ReadFont(sfnt.data(), sfnt.size(), &font) || font.tables.empty()) {
    refusePacking("its table directory is damaged");
  }
  size_t total = 0;
  for (const auto& [tag, table] : font.tables) {
    // woff2 marks its own tables with these bits, and would leave such a table out or write it in place of another.
    if ((tag & 0x80808080) != 0) refusePacking("the tag of one of its tables is not ASCII");
    if (table.length > sfnt.size() - total) refusePacking("its tables overlap");
    total += table.length;
  }
  return font;
}

}  // namespace ftn
