#include "subset/pack/glyph_survey.h"

#include <string>

#include "font/diagnose.h"

namespace ftn {
namespace {

constexpr uint32_t kOverlapSimple = 0x40;
constexpr size_t kGlyphHeaderBytes = 10;
constexpr int kMaxGlyphs = 0xFFFF;
constexpr size_t kMaxGlyphPoints = 0xFFFF;
/// A point takes a byte or more, unless it lies on the one before it.
constexpr size_t kMaxPointsPerByte = 4;

[[noreturn]] void refuseGlyph(int index) { refusePacking("its glyph " + std::to_string(index) + " is damaged"); }

}  // namespace

GlyphSurvey surveyGlyphs(const woff2::Font& font) {
  const int glyphCount = woff2::NumGlyphs(font);
  if (glyphCount > kMaxGlyphs) refusePacking("its loca table is too long");
  GlyphSurvey survey{{}, size_t{3} * glyphCount};
  uint64_t pointsAllowed = kMaxGlyphPoints;
  for (int index = 0; index < glyphCount; ++index) {
    const uint8_t* data = nullptr;
    size_t size = 0;
    if (!woff2::GetGlyphData(font, index, &data, &size)) refuseGlyph(index);
    const auto u16 = [&](size_t offset) -> size_t { return readBigEndian({data, size}, offset, 2); };
    const size_t contours = u16(0);
    const bool isComposite = contours >= 0x8000;
    if (contours == 0 || isComposite) continue;

    const size_t instructions = kGlyphHeaderBytes + 2 * contours;
    if (instructions > size) refuseGlyph(index);
    size_t points = 0;
    for (size_t end = kGlyphHeaderBytes; end < instructions; end += 2) {
      if (u16(end) + 1 < points) refuseGlyph(index);
      points = u16(end) + 1;
    }
    pointsAllowed += uint64_t{kMaxPointsPerByte} * size;
    if (points > kMaxGlyphPoints || points > pointsAllowed) refuseGlyph(index);
    pointsAllowed -= points;
    survey.maxGrowth += points;

    if ((readBigEndian({data, size}, instructions + 2 + u16(instructions), 1) & kOverlapSimple) != 0) {
      survey.overlapBitmap.resize((glyphCount + 7) / 8);
      survey.overlapBitmap[index / 8] |= 0x80 >> (index % 8);
    }
  }
  return survey;
}

}  // namespace ftn
