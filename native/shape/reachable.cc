#include "shape/reachable.h"

#include <hb-ot.h>

#include <algorithm>
#include <array>
#include <iterator>

#include "shape/harfbuzz.h"

namespace ftn {
namespace {

constexpr hb_codepoint_t kDottedCircle = 0x25CC;

/// A character that HarfBuzz brings in for another, where Unicode has no canonical decomposition for it.
constexpr std::array<std::pair<hb_codepoint_t, hb_codepoint_t>, 12> kStandIns{{{0x0E33, 0x0E32},
                                                                               {0x0E33, 0x0E4D},
                                                                               {0x0EB3, 0x0EB2},
                                                                               {0x0EB3, 0x0ECD},
                                                                               {0x17BE, 0x17C1},
                                                                               {0x17BF, 0x17C1},
                                                                               {0x17C0, 0x17C1},
                                                                               {0x17C4, 0x17C1},
                                                                               {0x17C5, 0x17C1},
                                                                               {0x09AF, 0x09DF},
                                                                               {0x2011, 0x2010},
                                                                               {0x0F77, 0x0F81}}};

/// Characters that HarfBuzz shapes a script with, in a font that has no substitutions for it.
struct FallbackForms {
  hb_script_t script;
  hb_tag_t tag;
  hb_codepoint_t first, last;
};
constexpr std::array<FallbackForms, 4> kFallbackForms{{{HB_SCRIPT_ARABIC, HB_TAG('a', 'r', 'a', 'b'), 0xFB50, 0xFEFC},
                                                       {HB_SCRIPT_ARABIC, HB_TAG('a', 'r', 'a', 'b'), 0xF100, 0xF2FF},
                                                       {HB_SCRIPT_THAI, HB_TAG('t', 'h', 'a', 'i'), 0xF700, 0xF71A},
                                                       {HB_SCRIPT_THAI, HB_TAG('t', 'h', 'a', 'i'), 0xF884, 0xF89E}}};

hb_unicode_general_category_t categoryOf(hb_codepoint_t character) {
  return hb_unicode_general_category(hb_unicode_funcs_get_default(), character);
}

bool isJamo(hb_codepoint_t character) { return character >= 0x1100 && character <= 0x11FF; }
bool isSyllable(hb_codepoint_t character) { return character >= 0xAC00 && character <= 0xD7A3; }

/// Whether a character can compose with the one before it.
bool combines(hb_codepoint_t character) {
  return isJamo(character) || (isMark(categoryOf(character)) && !isSelector(character));
}

/// Whether the script's shaper may take letters apart even where the font has them whole.
bool isSyllabic(hb_script_t script) {
  constexpr std::array kSimple{HB_SCRIPT_INVALID, HB_SCRIPT_LATIN,    HB_SCRIPT_GREEK,    HB_SCRIPT_CYRILLIC,
                               HB_SCRIPT_HAN,     HB_SCRIPT_KATAKANA, HB_SCRIPT_HANGUL,   HB_SCRIPT_BOPOMOFO,
                               HB_SCRIPT_ARABIC,  HB_SCRIPT_HEBREW,   HB_SCRIPT_ARMENIAN, HB_SCRIPT_GEORGIAN};
  return std::find(kSimple.begin(), kSimple.end(), script) == kSimple.end();
}

/// Calls `visit(part, isLeaf)` for each step of a character's canonical decomposition, and for the character itself.
template <typename Visit>
void forEachPart(hb_codepoint_t character, const Visit& visit) {
  hb_codepoint_t first = 0;
  hb_codepoint_t second = 0;
  const bool splits = hb_unicode_decompose(hb_unicode_funcs_get_default(), character, &first, &second) != 0;
  visit(character, !splits);
  if (splits) forEachPart(first, visit);
  if (splits && second != 0) forEachPart(second, visit);
}

/// Adds the font's characters that are made of `reached` alone, with one of `combining` among the parts.
void addCompositions(const HasGlyph& has, const Characters& combining, Characters& reached) {
  // No character outside these ranges is composed.
  constexpr std::array<std::pair<hb_codepoint_t, hb_codepoint_t>, 5> kComposed{
      {{0xC0, 0x30FF}, {0xAC00, 0xD7A3}, {0xFB1D, 0xFB4F}, {0x10500, 0x11FFF}, {0x16100, 0x16DFF}}};
  for (const auto& [first, last] : kComposed) {
    for (hb_codepoint_t character = first; character <= last; character++) {
      bool whole = true;
      bool joined = false;
      forEachPart(character, [&](hb_codepoint_t part, bool isLeaf) {
        whole = whole && (!isLeaf || reached.count(part) != 0);
        joined = joined || combining.count(part) != 0;
      });
      if (whole && joined && has(character)) reached.insert(character);
    }
  }
}

}  // namespace

bool isSelector(hb_codepoint_t character) {
  return (character >= 0xFE00 && character <= 0xFE0F) || (character >= 0xE0100 && character <= 0xE01EF);
}

Characters reachableCharacters(hb_face_t* tables, const HasGlyph& has, const Characters& chosen,
                               const Scripts& scripts) {
  Characters combining;
  std::copy_if(chosen.begin(), chosen.end(), std::inserter(combining, combining.end()), combines);
  const bool hasJamo = std::any_of(combining.begin(), combining.end(), isJamo);
  Characters reached = chosen;
  for (const hb_codepoint_t character : chosen) {
    const bool recomposed = isSyllable(character) ? hasJamo : !combining.empty();
    if (recomposed || isSyllabic(ownScript(character)) || !has(character)) {
      forEachPart(character, [&](hb_codepoint_t part, bool /*isLeaf*/) { reached.insert(part); });
    }
    reached.insert(hb_unicode_mirroring(hb_unicode_funcs_get_default(), character));
    if (categoryOf(character) == HB_UNICODE_GENERAL_CATEGORY_SPACE_SEPARATOR) reached.insert(' ');
  }
  for (const auto& [character, standIn] : kStandIns) {
    if (reached.count(character) != 0) reached.insert(standIn);
  }
  // The marks that syllabic scripts take out of their letters compose with other letters again.
  std::copy_if(reached.begin(), reached.end(), std::inserter(combining, combining.end()),
               [](hb_codepoint_t part) { return combines(part) && isSyllabic(ownScript(part)); });
  if (!combining.empty()) addCompositions(has, combining, reached);
  if (!combining.empty() || std::any_of(scripts.begin(), scripts.end(), isSyllabic)) reached.insert(kDottedCircle);

  for (const auto& [script, tag, first, last] : kFallbackForms) {
    if (scripts.count(script) == 0 || hb_ot_layout_table_find_script(tables, HB_OT_TAG_GSUB, tag, nullptr) != 0)
      continue;
    for (hb_codepoint_t form = first; form <= last; form++) reached.insert(form);
  }
  return reached;
}

}  // namespace ftn
