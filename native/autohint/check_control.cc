#include "autohint/check_control.h"

#include FT_TRUETYPE_TABLES_H

#include <algorithm>
#include <cstdlib>
#include <vector>

namespace ftn::autohint {
namespace {

bool isDigit(char c) { return c >= '0' && c <= '9'; }
bool isNameCharacter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '.' || c == '_'; }

struct Token {
  std::string text;
  uint32_t line = 0;
  uint32_t column = 0;

  [[nodiscard]] bool isInteger() const { return isDigit(text[0]); }
  [[nodiscard]] bool isName() const { return isNameCharacter(text[0]); }
  [[nodiscard]] uint64_t integer() const { return std::strtoull(text.c_str(), nullptr, 0); }
  [[nodiscard]] bool isOneOf(std::initializer_list<std::string_view> words) const {
    return std::find(words.begin(), words.end(), text) != words.end();
  }
  [[nodiscard]] ControlFault fault(std::string message) const { return {std::move(message), line, column}; }
};

using Entry = std::vector<Token>;

/// Splits the text into entries. Only their first tokens matter here, so the rest are dropped.
class Scanner {
 public:
  explicit Scanner(std::string_view text) : text_(text) {}
  [[nodiscard]] bool atEnd() const { return at_ >= text_.size(); }

  Entry nextEntry() {
    constexpr size_t kMaxTokens = 64;
    Entry entry;
    while (!atEnd()) {
      const size_t start = at_++;
      const char first = text_[start];
      const bool continues = first == '\\' && !atEnd() && text_[at_] == '\n';
      if (continues) at_++;
      if (continues || first == '\n') {
        line_++;
        lineStart_ = at_;
      }
      if (first == '\n' || first == ';') break;
      if (first == '#') at_ = std::min(text_.find('\n', at_), text_.size());
      if (continues || first == '#' || first == ' ' || first == '\t' || first == '\f') continue;
      skipRestOfToken(first);
      if (entry.size() == kMaxTokens) continue;
      entry.push_back(
          {std::string(text_.substr(start, at_ - start)), line_, static_cast<uint32_t>(start - lineStart_ + 1)});
    }
    return entry;
  }

 private:
  void skipWhile(bool (*fits)(char)) {
    while (!atEnd() && fits(text_[at_])) at_++;
  }

  void skipRestOfToken(char first) {
    const bool isHex = first == '0' && !atEnd() && (text_[at_] == 'x' || text_[at_] == 'X');
    if (isHex) {
      at_++;
      skipWhile([](char c) { return isDigit(c) || (c >= 'a' && c <= 'f') || (c >= 'A' && c <= 'F'); });
    } else if (isDigit(first)) {
      skipWhile(isDigit);
    } else if (isNameCharacter(first)) {
      skipWhile([](char c) { return isDigit(c) || isNameCharacter(c); });
    }
  }

  std::string_view text_;
  size_t at_ = 0;
  size_t lineStart_ = 0;
  uint32_t line_ = 1;
};

/// `[face] script feature width N, ...`
std::optional<ControlFault> checkWidths(const Entry& entry) {
  const size_t keyword = !entry.empty() && entry[0].isInteger() ? 3 : 2;
  if (entry.size() <= keyword || !entry[keyword].isOneOf({"w", "width"}) || !entry[keyword - 1].isName()) return {};
  for (size_t i = keyword + 1; i < entry.size(); i++) {
    if (entry[i].isInteger() && (entry[i].integer() < 1 || entry[i].integer() > 0xFFFF)) {
      return entry[i].fault("a stem width must be from 1 to 65535");
    }
  }
  return {};
}

bool isDelta(const Token& token) { return token.isOneOf({"t", "touch", "p", "point"}); }
bool namesPoints(const Token& token) {
  return isDelta(token) || token.isOneOf({"l", "left", "r", "right", "n", "nodir"});
}

/// `[face] glyph keyword points ...`
std::optional<ControlFault> checkPoints(const Entry& entry, const FaceByIndex& faceAt, bool adjustSubglyphs) {
  const size_t keyword = entry.size() > 2 && entry[0].isInteger() && namesPoints(entry[2]) ? 2 : 1;
  if (entry.size() <= keyword || !namesPoints(entry[keyword])) return {};
  const Token& glyph = entry[keyword - 1];
  Face* face = faceAt(keyword == 2 ? entry[0].integer() : 0);
  if (face == nullptr) return {};
  const uint64_t index = glyph.isInteger() ? glyph.integer() : FT_Get_Name_Index(face->get(), glyph.text.c_str());
  const bool isUnknownName = index == 0 && !glyph.isInteger() && glyph.text != ".notdef";
  if (isUnknownName || index >= static_cast<uint64_t>((*face)->num_glyphs)) return {};
  const auto load = [&](FT_Int32 flags) { return face->loadGlyph(static_cast<uint32_t>(index), flags); };
  if (load(FT_LOAD_NO_SCALE)->outline.n_points == 0) return glyph.fault("the glyph has no points");
  if (!isDelta(entry[keyword])) return {};
  // In both cases the library has not counted the glyph's points, and leaves no room for their exceptions.
  if (adjustSubglyphs)
    return entry[keyword].fault("delta exceptions cannot go with adjustSubglyphs (--adjust-subglyphs)");
  const auto* maxp = static_cast<const TT_MaxProfile*>(FT_Get_Sfnt_Table(face->get(), FT_SFNT_MAXP));
  if (maxp != nullptr && maxp->maxComponentElements == 0 &&
      load(FT_LOAD_NO_RECURSE)->format == FT_GLYPH_FORMAT_COMPOSITE) {
    return glyph.fault("the glyph is a composite, and the font's maxp table says that it has none");
  }
  return {};
}

}  // namespace

std::optional<ControlFault> findControlFault(std::string_view text, const FaceByIndex& faceAt, bool adjustSubglyphs) {
  for (Scanner scanner(text); !scanner.atEnd();) {
    const Entry entry = scanner.nextEntry();
    if (auto fault = checkWidths(entry)) return fault;
    if (auto fault = checkPoints(entry, faceAt, adjustSubglyphs)) return fault;
  }
  return {};
}

}  // namespace ftn::autohint
