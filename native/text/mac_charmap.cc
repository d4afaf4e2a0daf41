#include "text/mac_charmap.h"

#include FT_TRUETYPE_IDS_H
#include FT_TRUETYPE_TABLES_H

#include <array>
#include <memory>

#include "font/span.h"

namespace ftn {
namespace {

// A cmap subtable gives its Macintosh language plus one.
constexpr FT_ULong kIcelandic = TT_MAC_LANGID_ICELANDIC + 1;
constexpr FT_ULong kTurkish = TT_MAC_LANGID_TURKISH + 1;
constexpr FT_ULong kCroatian = TT_MAC_LANGID_CROATIAN + 1;
constexpr FT_ULong kRomanian = TT_MAC_LANGID_ROMANIAN + 1;

/// A byte that means `character` in one language, and `roman` in plain Mac OS Roman.
struct Difference {
  FT_ULong language;
  hb_codepoint_t character;
  hb_codepoint_t roman;
};

constexpr std::array<Difference, 39> kDifferences{
    {{kIcelandic, 0x00DD, 0x2020}, {kIcelandic, 0x00D0, 0x2039}, {kIcelandic, 0x00F0, 0x203A},
     {kIcelandic, 0x00DE, 0xFB01}, {kIcelandic, 0x00FE, 0xFB02}, {kIcelandic, 0x00FD, 0x2021},
     {kTurkish, 0x011E, 0x2044},   {kTurkish, 0x011F, 0x20AC},   {kTurkish, 0x0130, 0x2039},
     {kTurkish, 0x0131, 0x203A},   {kTurkish, 0x015E, 0xFB01},   {kTurkish, 0x015F, 0xFB02},
     {kTurkish, 0xF8A0, 0x0131},   {kCroatian, 0x0160, 0x00A9},  {kCroatian, 0x017D, 0x00C6},
     {kCroatian, 0x2206, 0x00A5},  {kCroatian, 0x0161, 0x03C0},  {kCroatian, 0x017E, 0x00E6},
     {kCroatian, 0x0106, 0x2206},  {kCroatian, 0x010C, 0x00BB},  {kCroatian, 0x0110, 0x2013},
     {kCroatian, 0xF8FF, 0x00FF},  {kCroatian, 0x00A9, 0x0178},  {kCroatian, 0x00C6, 0xFB01},
     {kCroatian, 0x00BB, 0xFB02},  {kCroatian, 0x2013, 0x2021},  {kCroatian, 0x0107, 0x00CA},
     {kCroatian, 0x010D, 0x00CB},  {kCroatian, 0x0111, 0xF8FF},  {kCroatian, 0x03C0, 0x02D8},
     {kCroatian, 0x00CB, 0x02D9},  {kCroatian, 0x00CA, 0x02DD},  {kCroatian, 0x00E6, 0x02DB},
     {kRomanian, 0x0102, 0x00C6},  {kRomanian, 0x0218, 0x00D8},  {kRomanian, 0x0103, 0x00E6},
     {kRomanian, 0x0219, 0x00F8},  {kRomanian, 0x021A, 0xFB01},  {kRomanian, 0x021B, 0xFB02}}};

struct MacCharmap {
  /// Has HarfBuzz's own functions, which read the map as Mac OS Roman. FreeType's would take Unicode for bytes.
  HarfBuzz<hb_font_t> reader;
  FT_ULong language;
};

hb_bool_t nominalGlyph(hb_font_t* /*font*/, void* data, hb_codepoint_t character, hb_codepoint_t* glyph,
                       void* /*user*/) {
  const auto& [reader, language] = *static_cast<const MacCharmap*>(data);
  bool displaced = false;
  for (const Difference& difference : kDifferences) {
    if (difference.language != language) continue;
    if (difference.character == character) return hb_font_get_nominal_glyph(reader.get(), difference.roman, glyph);
    displaced = displaced || difference.roman == character;
  }
  return displaced ? 0 : hb_font_get_nominal_glyph(reader.get(), character, glyph);
}

}  // namespace

HarfBuzz<hb_font_t> withMacCharmap(HarfBuzz<hb_font_t> font, FT_Face face) {
  FT_CharMap roman = nullptr;
  for (FT_CharMap charmap : Span<FT_CharMap>(face->charmaps, static_cast<size_t>(face->num_charmaps))) {
    // FreeType makes a Unicode map up from glyph names for a font that has none. Such a map has no format.
    if (FT_Get_CMap_Format(charmap) < 0) continue;
    if (charmap->encoding == FT_ENCODING_UNICODE || charmap->encoding == FT_ENCODING_MS_SYMBOL) return font;
    if (roman == nullptr && charmap->encoding == FT_ENCODING_APPLE_ROMAN) roman = charmap;
  }
  if (roman == nullptr) return font;
  HarfBuzz<hb_font_t> mapped(hb_font_create_sub_font(font.get()));
  const HarfBuzz<hb_font_funcs_t> functions(hb_font_funcs_create());
  hb_font_funcs_set_nominal_glyph_func(functions.get(), nominalGlyph, nullptr, nullptr);
  auto charmap = std::make_unique<MacCharmap>(
      MacCharmap{HarfBuzz<hb_font_t>(hb_font_create(hb_font_get_face(font.get()))), FT_Get_CMap_Language_ID(roman)});
  hb_font_set_funcs(mapped.get(), functions.get(), charmap.release(),
                    [](void* data) { std::default_delete<MacCharmap>()(static_cast<MacCharmap*>(data)); });
  return mapped;
}

}  // namespace ftn
