// Shapes a text, reads what its font offers to text, and asks what an atlas asks about single characters.
#include <cmath>

#include "harness.h"
#include "shape/characters.h"
#include "shape/font/metrics.h"
#include "shape/font/repertoire.h"
#include "shape/kerning/face_kerning.h"
#include "shape/script_runs.h"
#include "shape/shaper.h"

using namespace ftn;
using namespace ftn::fuzz;

namespace {

std::u16string chooseText(const Face& face, Choices& choices) {
  std::u16string text;
  for (const uint32_t code : chooseCharacters(face, choices, choices.byte() % 12)) {
    if (code > 0xFFFF) text.push_back(static_cast<char16_t>(0xD7C0 + (code >> 10)));
    text.push_back(static_cast<char16_t>(code > 0xFFFF ? 0xDC00 + (code & 0x3FF) : code));
  }
  return text;
}

void shapeText(Face& face, Span<const int32_t> coordinates, const Typography& typography, Choices& choices) {
  constexpr std::array<FT_Int32, 4> kHintings{FT_LOAD_NO_HINTING, FT_LOAD_NO_HINTING, FT_LOAD_DEFAULT,
                                              FT_LOAD_TARGET_LIGHT};
  constexpr std::array kDirections{HB_DIRECTION_INVALID, HB_DIRECTION_INVALID, HB_DIRECTION_RTL, HB_DIRECTION_TTB};
  const std::u16string text = chooseText(face, choices);
  const std::vector<uint32_t> runs = scriptRuns(text);
  expect(text.empty() || runs[runs.size() - 2] == text.size(), "script runs cover the text");

  ShapeRequest request;
  request.text = text;
  request.end = static_cast<uint32_t>(text.size());
  request.size = choices.between(0.1, 24);
  request.direction = kDirections[choices.byte() % kDirections.size()];
  request.purpose = choices.flag() ? ShapePurpose::kLayout : ShapePurpose::kPlain;
  const TextFontKey key = textFontKey(face, coordinates, request.size, kHintings[choices.byte() % kHintings.size()]);
  auto& shaper = face.companion<Shaper>();
  const ShapedRun run = shaper.shape(key, typography, request);
  for (size_t i = 0; i < run.size(); i++) {
    const ShapedGlyph glyph = run[i];
    expect(glyph.cluster < text.size(), "a cluster is an index of the text");
    expect(std::isfinite(glyph.xAdvance + glyph.yAdvance + glyph.xOffset + glyph.yOffset), "positions are finite");
  }

  TextFont& font = shaper.font(key);
  const LineMetrics line = lineMetrics(font, request.size, static_cast<MetricsSource>(choices.byte() % 4));
  expect(std::isfinite(line.ascent + line.descent + line.gap), "line metrics are finite");
  const DecorationMetrics lines = decorationMetrics(font, request.size);
  expect(lines.underlineThickness > 0 && lines.strikeoutThickness > 0 && lines.xHeight > 0, "decorations can be seen");
}

void shapeCharacters(Face& face, Span<const int32_t> coordinates, const Typography& typography, Choices& choices) {
  const std::vector<uint32_t> characters = chooseCharacters(face, choices, 8);
  const auto count = static_cast<uint32_t>(face->num_glyphs);
  CharacterShaper shaper(face, coordinates, typography);
  for (const uint32_t character : characters) {
    const CharacterGlyph shaped = shaper.shape(character);
    expect(shaped.glyph < std::max(count, 1U) && std::isfinite(shaped.advanceChange),
           "a character has a glyph or none");
  }
  for (const uint32_t glyph : shaper.closure(characters)) expect(glyph < count, "a closure is of the font's glyphs");
}

void listRepertoire(const Face& face, Choices& choices) {
  const HarfBuzz<hb_face_t> tables = openTables(*face.recipe().file);
  const std::vector<uint32_t> characters = chooseCharacters(face, choices, 8);
  const auto scripts = fontScripts(tables.get(), characters);
  for (const auto& [tag, feature] : fontFeatures(tables.get())) {
    for (const hb_script_t script : feature.scripts) {
      const bool isShared = script == HB_SCRIPT_COMMON || script == HB_SCRIPT_INHERITED || script == HB_SCRIPT_UNKNOWN;
      expect(isShared || scripts.count(script) == 1, "a feature's script is one of the font's");
    }
  }
}

void shape(Span<const uint8_t> bytes, Choices& choices) {
  const auto face = openFace(bytes);
  const std::vector<FT_Fixed> design = chooseCoordinates(*face, choices);
  const std::vector<int32_t> coordinates(design.begin(), design.end());
  const Typography typography{{{HB_TAG('a', 'a', 'l', 't'), choices.byte() % 3, 0, choices.byte()}},
                              choices.flag() ? "sr" : ""};
  (choices.byte() < 208 ? shapeText : shapeCharacters)(*face, coordinates, typography, choices);
  if (face->get()->num_glyphs == 0) return;
  const auto anyGlyph = [&] { return choices.below(static_cast<size_t>(face->get()->num_glyphs)); };
  const uint32_t left = anyGlyph();
  kerningOf(*face, left, anyGlyph(), FT_KERNING_UNSCALED);
  listRepertoire(*face, choices);
}

}  // namespace

extern "C" size_t LLVMFuzzerCustomMutator(uint8_t* data, size_t size, size_t maxSize, unsigned seed) {
  return mutateFont(data, size, maxSize, seed, "GSUB GPOS GDEF cmap kern head hhea hmtx OS/2 post fvar HVAR MVAR");
}

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) { return runInput(data, size, shape); }
