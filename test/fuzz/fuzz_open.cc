// Unpacks, diagnoses and opens any bytes, and opens the result again as a job on another thread would.
#include "harness.h"

using namespace ftn;
using namespace ftn::fuzz;

extern "C" size_t LLVMFuzzerCustomMutator(uint8_t* data, size_t size, size_t maxSize, unsigned seed) {
  // Half of the changes are blind, for the sake of the containers and of files that are cut off.
  if (seed % 2 == 0) return LLVMFuzzerMutate(data, size, maxSize);
  return mutateFont(data, size, maxSize, seed, "head maxp name cmap OS/2 hhea post fvar avar CFF CFF2 EBLC");
}

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  return runInput(data, size, [](Span<const uint8_t> font, Choices& choices) {
    const auto face = openFace(font, choices.byte() < 240 ? 0 : choices.below(3));
    const FontFile& file = *face->recipe().file;
    expect(file.bytes.size() <= face->library().limits().maxFontBytes, "the unpacked font is within the limit");

    allowRefusal([&] { face->setCharmap(static_cast<int>(choices.below(4))); });
    allowRefusal([&] { face->setNamedInstance(choices.below(4)); });
    allowRefusal([&] { face->setPixelSize(choices.between(0, 64)); });
    allowRefusal([&] { face->selectStrike(static_cast<int>(choices.below(2))); });
    if (choices.flag()) allowRefusal([&] { face->setDesignCoordinates(chooseCoordinates(*face, choices)); });

    const Face equal(face->library().settings(), face->recipe());
    expect(equal->num_glyphs == (*face)->num_glyphs, "a recipe opens an equal face");
    for (const uint32_t code : {uint32_t{'A'}, choices.below(0x10000), 0x10000 + choices.below(0x10000)}) {
      expect(equal.charIndex(code) == face->charIndex(code), "an equal face maps characters alike");
    }
  });
}
