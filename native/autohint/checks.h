// ttfautohint trusts its input. These checks walk what it would walk, and throw Damage where it would go astray.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "autohint/table.h"

namespace ftn::autohint {

/// The tables of one face.
class Directory {
 public:
  /// `start` is where the face's header lies in the file.
  Directory(Span<const uint8_t> file, size_t start);
  /// Empty when the face lacks the table.
  [[nodiscard]] Table table(const std::string& tag) const;
  [[nodiscard]] bool has(const std::string& tag) const { return !table(tag).empty(); }
  [[nodiscard]] uint32_t numGlyphs() const { return table("maxp").u16(4); }
  /// Whether `maxp` says that there are composite glyphs, which is all that ttfautohint goes by.
  [[nodiscard]] bool declaresComposites() const { return table("maxp").u16(28) != 0; }
  [[nodiscard]] const std::map<std::string, Span<const uint8_t>>& tables() const { return tables_; }

 private:
  std::map<std::string, Span<const uint8_t>> tables_;
};

/// The faces of a TTF or TTC.
std::vector<Directory> readDirectories(Span<const uint8_t> file);

/// Checks `head`, `maxp`, `OS/2`, `loca` and `glyf`.
void checkOutlines(const Directory& face);

/// Checks what is rewritten when the glyph that hints composites is added: `post`, and the anchors in `GPOS`.
void checkRoomForGlyph(const Directory& face);

}  // namespace ftn::autohint
