// Shapes a text, measures its glyphs, and draws them to pixels and to PNG.
#include <cmath>

#include "harness.h"
#include "paint/text_painter.h"
#include "text/line_metrics.h"
#include "text/script_runs.h"
#include "text/shaper.h"

using namespace ftn;
using namespace ftn::fuzz;

namespace {

constexpr size_t kMostGlyphs = 64;

std::u16string chooseText(const Face& face, Choices& choices) {
  std::u16string text;
  for (const uint32_t code : chooseCharacters(face, choices, choices.byte() % 12)) {
    if (code > 0xFFFF) text.push_back(static_cast<char16_t>(0xD7C0 + (code >> 10)));
    text.push_back(static_cast<char16_t>(code > 0xFFFF ? 0xDC00 + (code & 0x3FF) : code));
  }
  return text;
}

void draw(TextScene& scene, Choices& choices) {
  scene.style.strokeWidth = choices.byte() < 192 ? 0 : choices.between(0, 4);
  scene.style.useColor = choices.flag();
  scene.style.color.limits = {64, 5000, 1 << 18};
  scene.subpixel = choices.flag();
  scene.coverageOnly = choices.byte() >= 192;
  scene.background.alpha = static_cast<uint8_t>(choices.byte());
  scene.horizontal.fixed = choices.flag() ? choices.byte() % 64 : 0;
  scene.maxImagePixels = 1 << 16;
  TextPainter painter(scene);
  expect(painter.frame().area() <= scene.maxImagePixels, "an image is within the limit");
  if (choices.byte() >= 224) {
    painter.encodePng();
  } else {
    Bytes image(painter.byteLength());
    painter.paint(image.data(), choices.flag());
  }
}

void shapeAndDraw(Span<const uint8_t> bytes, Choices& choices) {
  const auto face = openFace(bytes);
  const std::u16string text = chooseText(*face, choices);
  const std::vector<uint32_t> runs = scriptRuns(text);
  expect(text.empty() || runs[runs.size() - 2] == text.size(), "script runs cover the text");

  constexpr std::array<FT_Int32, 4> kHintings{FT_LOAD_NO_HINTING, FT_LOAD_NO_HINTING, FT_LOAD_DEFAULT,
                                              FT_LOAD_TARGET_LIGHT};
  TextScene scene;
  GlyphStyle& style = scene.style;
  const double size = style.color.size = choices.between(0.1, 24);
  style.loadFlags = kHintings[choices.byte() % kHintings.size()];
  style.bold = choices.flag() ? choices.between(0, size / 2) : 0;
  style.color.slant = choices.flag() ? choices.between(-2, 2) : 0;
  scene.fonts.push_back({GlyphCache::of(*face), chooseCoordinates(*face, choices)});
  const std::vector<int32_t> coordinates(scene.fonts[0].coordinates.begin(), scene.fonts[0].coordinates.end());
  const TextFontKey key = textFontKey(*face, coordinates, size, style.loadFlags);

  constexpr std::array kDirections{HB_DIRECTION_INVALID, HB_DIRECTION_INVALID, HB_DIRECTION_RTL, HB_DIRECTION_TTB};
  const std::array<uint32_t, 4> features{HB_TAG('a', 'a', 'l', 't'), choices.byte() % 3, 0, choices.byte()};
  ShapeRequest request;
  request.text = text;
  request.end = static_cast<unsigned>(text.size());
  request.direction = kDirections[choices.byte() % kDirections.size()];
  request.features = features;
  request.forLayout = choices.flag();
  auto& shaper = face->companion<Shaper>();
  std::vector<double> fields(kMostGlyphs * kGlyphFields);
  const size_t count = shaper.shape(key, size, request, fields);
  if (count > kMostGlyphs) return;

  TextFont& font = shaper.font(key);
  const LineMetrics line = lineMetrics(font, size, static_cast<MetricsSource>(choices.byte() % 4));
  expect(std::isfinite(line.ascent + line.descent + line.gap), "line metrics are finite");
  double pen = 0;
  for (size_t i = 0; i < count; i++) {
    const double* glyph = &fields[i * kGlyphFields];
    expect(glyph[1] < static_cast<double>(text.size()), "a cluster is an index of the text");
    expect(std::isfinite(glyph[3] + glyph[4] + glyph[5] + glyph[6]), "positions are finite");
    const auto index = static_cast<uint32_t>(glyph[0]);
    if (i < 2) allowRefusal([&] { font.inkBox(index, size, {style.bold, style.color.slant}); });
    scene.glyphs.push_back({0, index, pen + glyph[5], line.ascent - glyph[6]});
    pen += glyph[3];
  }
  if (choices.flag()) draw(scene, choices);
}

}  // namespace

extern "C" size_t LLVMFuzzerCustomMutator(uint8_t* data, size_t size, size_t maxSize, unsigned seed) {
  return mutateFont(data, size, maxSize, seed, "GSUB GPOS GDEF cmap kern head hhea hmtx OS/2 fvar HVAR MVAR COLR glyf");
}

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) { return runInput(data, size, shapeAndDraw); }
