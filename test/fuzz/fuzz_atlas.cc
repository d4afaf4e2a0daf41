// Runs the jobs of an atlas: finding kerning pairs, for which we read GPOS and kern ourselves, measuring and drawing.
#include <cmath>

#include "atlas/kerning.h"
#include "atlas/pages.h"
#include "harness.h"

using namespace ftn;
using namespace ftn::fuzz;

namespace {

constexpr double kMostPixels = 1 << 14;

void kern(const AtlasSource& source, const Face& face, Choices& choices) {
  std::vector<KerningEntry> entries;
  for (const uint32_t code : chooseCharacters(face, choices, 12)) entries.push_back({{0, face.charIndex(code)}, code});
  JobControl control;
  for (const KerningPair& pair : findKerning(source, entries, control)) {
    expect(std::max(pair.left, pair.right) < entries.size() && std::isfinite(pair.amount), "a pair is of two entries");
  }
}

void draw(AtlasSource source, const Face& face, Choices& choices) {
  source.padding = static_cast<int>(choices.byte() % 3);
  if (choices.byte() >= 192) source.field = static_cast<FieldType>(choices.byte() % 4);
  if (choices.byte() >= 192) source.stroke = Stroke{};
  if (choices.flag()) source.palette = 0;
  source.paintLimits = {64, 5000, 1 << 18};
  JobControl control;
  measureLine(source);
  const GlyphRef glyph{0, choices.below(static_cast<size_t>(face->num_glyphs))};
  const GlyphBox box = measureGlyphs(source, {glyph}, kMostPixels, control).at(0).box;
  if (box.width == 0) return;
  expect(static_cast<double>(box.width) * box.height <= kMostPixels, "an atlas is within the limit");
  // The page fits exactly, so AddressSanitizer sees any pixel that is drawn above or below the measured box.
  Bytes page(size_t{4} * static_cast<size_t>(box.width) * static_cast<size_t>(box.height));
  drawPage(source, {{glyph, box, 0, 0}}, box.width, box.height, page.data(), control);
}

}  // namespace

extern "C" size_t LLVMFuzzerCustomMutator(uint8_t* data, size_t size, size_t maxSize, unsigned seed) {
  return mutateFont(data, size, maxSize, seed, "GPOS kern head glyf COLR");
}

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  return runInput(data, size, [](Span<const uint8_t> font, Choices& choices) {
    const auto face = openFace(font);
    AtlasSource source;
    source.fonts.push_back({tightSettings(), face->recipe()});
    source.fonts[0].recipe.coordinates = chooseCoordinates(*face, choices);
    source.size = choices.flag() ? 16 : choices.between(0.1, 24);
    source.hinting = static_cast<AtlasHinting>(choices.byte() % 5);
    if (choices.flag()) return kern(source, *face, choices);
    draw(source, *face, choices);
  });
}
