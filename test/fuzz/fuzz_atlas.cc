// Runs the work of atlases: finding kerning pairs, for which we read GPOS and kern ourselves; measuring and drawing
// a page; and map glyphs.
#include <cmath>

#include "atlas/pages.h"
#include "atlas_choices.h"
#include "field/map_file.h"
#include "field/undrawn.h"
#include "harness.h"
#include "shape/kerning/all_pairs.h"

using namespace ftn;
using namespace ftn::fuzz;

namespace {

void kern(const FaceCopy& copy, Choices& choices) {
  const Face face(copy.settings, copy.recipe);
  std::vector<KerningEntry> entries;
  for (const uint32_t code : chooseCharacters(face, choices, 12)) {
    entries.push_back({face.charIndex(code), choices.flag() ? code : kNoCharacter});
  }
  const Typography typography{{globalFeature("cpsp", choices.byte() % 2)}, ""};
  JobControl control;
  for (const KerningPair& pair : findKerning(face, entries, typography, 1, control)) {
    expect(std::max(pair.left, pair.right) < entries.size() && std::isfinite(pair.amount), "a pair is of two entries");
  }
}

void drawOnPage(const AtlasSource& source, const GlyphRef& glyph) {
  JobControl control;
  measureLine(source);
  const GlyphBox box = measureGlyphs(source, {glyph}, control).at(0).box;
  if (box.width == 0) return;
  expect(static_cast<double>(box.area()) <= kMostPixels, "an atlas is within the limit");
  // The page fits exactly, so AddressSanitizer sees any pixel that is drawn above or below the measured box.
  Bytes page(4 * static_cast<size_t>(box.area()));
  drawPage(source, {{glyph, box, 0, 0}}, box.width, box.height, page.data(), control);
}

void drawForMap(const FaceCopy& copy, const GlyphRef& glyph) {
  Face face(copy.settings, copy.recipe);
  if (UndrawnFinder(face, {}, true).find(glyph.index, '1') != OnlyAs::kDrawn) return;
  JobControl control;
  const MapGlyph drawn = drawMapGlyphs({{{copy, {}}}, {{'a', 0, glyph.index}}, true, {}}, 1, control).at(0);
  expect(encodeMapFile("", "", {drawn}).size() > drawn.bitmap.size(), "a map file holds its bitmaps");
}

}  // namespace

extern "C" size_t LLVMFuzzerCustomMutator(uint8_t* data, size_t size, size_t maxSize, unsigned seed) {
  return mutateFont(data, size, maxSize, seed, "GPOS kern head glyf COLR");
}

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  return runInput(data, size, [](Span<const uint8_t> font, Choices& choices) {
    const auto face = openFace(font);
    const uint32_t work = choices.byte() % 8;
    const GlyphRef glyph{0, choices.below(static_cast<size_t>(face->get()->num_glyphs))};
    FaceCopy copy{tightSettings(), face->recipe()};
    copy.recipe.coordinates = chooseCoordinates(*face, choices);
    if (work < 3) return kern(copy, choices);
    if (work == 3) return drawForMap(copy, glyph);
    drawOnPage(chooseSource(copy, choices), glyph);
  });
}
