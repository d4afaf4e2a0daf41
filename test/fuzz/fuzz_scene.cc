// Draws styled text: glyphs in two styles, with paints, shadows, rules, shapes, images and a placement that the fuzzer
// chooses.
#include "glyph_style.h"
#include "harness.h"
#include "image/text_painter.h"

using namespace ftn;
using namespace ftn::fuzz;

namespace {

Rgba chooseColor(Choices& choices) {
  const auto level = [&] { return static_cast<uint8_t>(choices.byte()); };
  return {level(), level(), level(), choices.flag() ? level() : uint8_t{255}};
}

Box chooseBox(Choices& choices) {
  const auto number = [&] { return static_cast<int32_t>(choices.byte() % 48); };
  return Box{0, 0, number(), number()}.moved(number() - 16, number() - 16);
}

Paint choosePaint(Choices& choices, bool mayCastShadows) {
  Paint paint{{chooseColor(choices), nullptr}, chooseColor(choices), {}};
  if (choices.byte() >= 192) {
    LinearGradient gradient{{choices.between(-1, 1), choices.between(-1, 1)}, {}};
    double position = 0;
    for (uint32_t count = 1 + choices.byte() % 4; count > 0; count--) {
      position = std::max(position, choices.between(0, 1));
      gradient.stops.push_back({position, chooseColor(choices)});
    }
    paint.fill.gradient = std::make_shared<const LinearGradient>(std::move(gradient));
  }
  for (uint32_t count = mayCastShadows && choices.byte() >= 160 ? 1 + choices.byte() % 2 : 0; count > 0; count--) {
    const Position shift{choices.between(-40, 40), choices.between(-40, 40)};
    paint.shadows.push_back({{shift, choices.flag() ? choices.between(0, 14) : 0}, chooseColor(choices)});
  }
  return paint;
}

Affine chooseMatrix(Choices& choices) {
  const double scale = choices.flag() ? 1 : choices.between(0, 3);
  const Affine shift = Affine::shift({choices.between(-16, 48), choices.between(-16, 48)});
  return shift * Affine::scaling(scale, scale) * (choices.flag() ? chooseTransform(choices) : Affine{});
}

/// Some of its points are far outside any image.
void addShape(TextScene& scene, Choices& choices) {
  for (uint32_t count = choices.byte() % 8; count > 0; count--) {
    const uint32_t verb = scene.paths.empty() ? 0 : choices.byte() % 4;
    scene.paths.push_back(verb);
    for (uint32_t i = 0; i < 2 * std::max(verb, 1U); i++) {
      scene.paths.push_back(choices.between(-8, 64) * (choices.byte() >= 248 ? 1e9 : 1));
    }
  }
  const auto level = static_cast<Level>(choices.byte() % 4);
  const double stroke = level == Level::kText ? choices.between(0, 4) : 0;
  const auto join = static_cast<FT_Stroker_LineJoin>(choices.byte() % 4);
  const auto length = static_cast<uint32_t>(scene.paths.size());
  scene.shapes.push_back({0, length, level == Level::kBackground ? 0U : 1U, level, 0, stroke, join, {}});
}

void place(TextScene& scene, Choices& choices) {
  TextScene::Canvas& canvas = scene.canvas;
  canvas.matrix = chooseMatrix(choices);
  canvas.keepsAxes = choices.flag();
  canvas.opacity = choices.flag() ? choices.between(0, 1) : 1;
  canvas.isClipped = choices.flag();
  canvas.clip = {choices.between(-8, 32), choices.between(-8, 32), choices.between(0, 64), choices.between(0, 32)};
  if (choices.flag()) {
    while (scene.turns.size() < scene.glyphs.size()) scene.turns.push_back(choices.between(-4, 4));
  }
  if (choices.flag()) addShape(scene, choices);
}

void drawScene(Span<const uint8_t> font, Choices& choices) {
  const auto face = openFace(font);
  TextScene scene;
  for (int i = 0; i < 2; i++) {
    scene.fonts.push_back({GlyphCache::of(*face), chooseCoordinates(*face, choices), chooseStyle(choices)});
  }
  const uint32_t count = choices.byte() % 9;
  const uint32_t middle = choices.below(count + 1);
  for (uint32_t i = 0; i < count; i++) {
    // Most of a colour font's glyphs, and all of a built seed's, are among its first.
    const uint32_t glyph = choices.below(std::min<size_t>(face->get()->num_glyphs, choices.flag() ? 8 : 0xFFFF));
    scene.glyphs.push_back({glyph, {choices.between(-8, 64), choices.between(0, 32)}});
  }
  scene.paints = {choosePaint(choices, false), choosePaint(choices, true), choosePaint(choices, true)};
  scene.runs = {{0, 1, 0, middle, {}},
                {1, 2, middle, count, {static_cast<uint8_t>(choices.byte() % 2), choices.byte() >= 224}}};
  if (choices.flag()) {
    const auto level = static_cast<Level>(choices.byte() % 4);
    scene.rules.push_back({chooseBox(choices), level == Level::kBackground ? 0U : 1U, level, 0});
  }
  if (choices.byte() >= 192) {
    RgbaImage image{1 + choices.byte() % 40, 1 + choices.byte() % 40, {}};
    image.pixels.assign(size_t{image.width} * image.height * 4, static_cast<uint8_t>(choices.byte()));
    scene.images.push_back(std::move(image));
    scene.imageBoxes.push_back({chooseMatrix(choices) * Affine::scaling(20, 12), 0, 0});
  }
  TextScene::Canvas& canvas = scene.canvas;
  canvas.held = canvas.textBox = {0, 0, choices.between(0, 64), choices.between(0, 32)};
  canvas.horizontal.fixed = choices.flag() ? choices.byte() % 64 : 0;
  canvas.vertical.fixed = choices.flag() ? choices.byte() % 64 : 0;
  canvas.gamma = choices.byte() >= 224 ? 2.2 : 1;
  canvas.subpixel = choices.flag();
  canvas.format = static_cast<TextScene::Format>(choices.byte() >= 192 ? choices.byte() % 3 : 0);
  canvas.maxImagePixels = 1 << 16;
  canvas.maxDrawPixels = 1 << 20;
  if (choices.flag()) place(scene, choices);

  const TextPainter painter(scene, nullptr);
  expect(painter.frame().area() <= canvas.maxImagePixels, "an image is within the limit");
  if (choices.byte() >= 192) {
    expect(!painter.encodePng(choices.byte() < 240 ? Compression::kFast : Compression::kBest).empty(),
           "a PNG file has bytes");
  } else {
    Bytes image(static_cast<size_t>(painter.byteLength()));
    painter.paint(image.data(), choices.flag());
  }
}

}  // namespace

extern "C" size_t LLVMFuzzerCustomMutator(uint8_t* data, size_t size, size_t maxSize, unsigned seed) {
  return seed % 4 != 0 ? mutateChoices(data, size, maxSize, seed)
                       : mutateFont(data, size, maxSize, seed, "glyf COLR CPAL");
}

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) { return runInput(data, size, drawScene); }
