// Cuts a font by any plan, and packs the result, or the font itself, as WOFF or WOFF2.
#include <functional>

#include "harness.h"
#include "subset/cut.h"
#include "subset/pack/pack.h"

using namespace ftn;
using namespace ftn::fuzz;

namespace {

subset::Tags chooseTags(std::string_view tags, Choices& choices) {
  subset::Tags chosen(choices.byte() % 4);
  for (hb_tag_t& tag : chosen) tag = hb_tag_from_string(&tags[size_t{5} * choices.below(tags.size() / 5 + 1)], 4);
  return chosen;
}

/// Each axis stays, is pinned or is narrowed.
std::vector<subset::AxisRange> chooseAxes(const Face& face, Choices& choices) {
  const VariationAxes space = variationAxes(face);
  const auto ones = chooseCoordinates(face, choices);
  const auto others = chooseCoordinates(face, choices);
  std::vector<subset::AxisRange> axes;
  for (size_t i = 0; i < ones.size(); i++) {
    if (choices.byte() % 4 == 0) continue;
    const auto [low, high] = std::minmax(ones[i], choices.flag() ? ones[i] : others[i]);
    axes.push_back(
        {static_cast<hb_tag_t>(space->axis[i].tag), static_cast<float>(low) / 65536, static_cast<float>(high) / 65536});
  }
  return axes;
}

subset::Plan choosePlan(const Face& face, Choices& choices) {
  subset::Plan plan;
  plan.everyGlyph = choices.byte() >= 240;
  plan.characters = chooseCharacters(face, choices, choices.byte() % 16);
  plan.bareCharacters = chooseCharacters(face, choices, choices.byte() % 3);
  plan.glyphs.resize(choices.byte() % 4);
  for (uint32_t& glyph : plan.glyphs) glyph = choices.below(static_cast<size_t>(face->num_glyphs));
  plan.axes = chooseAxes(face, choices);
  if (choices.flag()) plan.features = chooseTags("kern liga mark init ccmp", choices);
  if (choices.byte() >= 192) plan.dropTables = chooseTags("GSUB GPOS GDEF kern COLR CPAL post name OS/2 HVAR", choices);
  plan.hinting = choices.flag();
  plan.keepGlyphIds = choices.flag();
  plan.desubroutinize = choices.flag();
  plan.maxBytes = tightSettings().limits.maxFontBytes;
  return plan;
}

void pack(Span<const uint8_t> sfnt, Choices& choices) {
  const Container container = choices.byte() % 4 == 0 ? Container::kWoff : Container::kWoff2;
  // The higher efforts take a second for a megabyte.
  const auto effort = sfnt.size() < 8192 ? static_cast<Effort>(choices.byte() % 3) : Effort::kFast;
  const auto packOn = [&](size_t threads) {
    JobControl control;
    return packFont(sfnt, container, effort, threads, control);
  };
  const Bytes file = packOn(1);
  expect(readBigEndian(file, 8) == file.size(), "a packed font states its own length");
  if (choices.byte() >= 240) expect(file == packOn(3), "any number of threads gives the same bytes");
}

void cutAndPack(Span<const uint8_t> font, Choices& choices) {
  Library library(tightSettings());
  const auto file = unpackFont(library, Bytes(font.begin(), font.end()), 0, "");
  // A plan that keeps every glyph passes tables on unread, so the packers can meet any damage.
  if (choices.byte() >= 224) return pack(file->bytes, choices);
  const subset::Plan plan = choosePlan(*openFace(file->bytes), choices);
  const subset::Source source(file->bytes, 0, "", choices.byte() >= 224);
  JobControl control;
  const subset::Cut cut = subset::cutFont(source, plan, control);
  expect(cut.sfnt.size() <= plan.maxBytes, "a subset keeps to the limit");
  expect(std::adjacent_find(cut.glyphs.begin(), cut.glyphs.end(), std::greater_equal()) == cut.glyphs.end(),
         "the kept glyphs ascend");
  pack(cut.sfnt, choices);
}

}  // namespace

extern "C" size_t LLVMFuzzerCustomMutator(uint8_t* data, size_t size, size_t maxSize, unsigned seed) {
  // Now and then a change is blind, for the sake of the directory.
  if (seed % 16 == 0) return LLVMFuzzerMutate(data, size, maxSize);
  return mutateFont(data, size, maxSize, seed, "head maxp loca glyf hhea hmtx cmap kern fvar");
}

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) { return runInput(data, size, cutAndPack); }
