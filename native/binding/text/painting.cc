// A display list to pixels and to PNG.
#include <cmath>

#include "binding/areas.h"
#include "binding/glyph/glyph_style_record.h"
#include "binding/job.h"
#include "binding/text/paint_records.h"
#include "image/mono.h"
#include "image/png.h"
#include "image/text_painter.h"

namespace ftn {

/// Where a drawn image is in the scene, and the part of it that was drawn on.
struct Painted {
  Box frame;
  Box ink;
  bool clipped = false;
};

template <typename Field>
void listMatrix(Affine& map, Field& field) {
  field("a", map.xx, -kFinite, kFinite);
  field("b", map.yx, -kFinite, kFinite);
  field("c", map.xy, -kFinite, kFinite);
  field("d", map.yy, -kFinite, kFinite);
  field("e", map.dx, -kFinite, kFinite);
  field("f", map.dy, -kFinite, kFinite);
}

template <typename Field>
void listRing(Ring& ring, Field& field) {
  field("ring", ring.place);
  field("strokeOnly", ring.alone);
}

template <typename Field>
void listEdges(Box& box, Field& field) {
  constexpr double kFurthest = Box::kReach / 4.0;
  field("left", box.left, -kFurthest, kFurthest);
  field("top", box.top, -kFurthest, kFurthest);
  field("right", box.right, -kFurthest, kFurthest);
  field("bottom", box.bottom, -kFurthest, kFurthest);
}

template <typename Field>
void listFields(Painted& painted, Field& field) {
  listEdges(painted.frame, field);
  field("inkLeft", painted.ink.left);
  field("inkTop", painted.ink.top);
  field("inkRight", painted.ink.right);
  field("inkBottom", painted.ink.bottom);
  field("clipped", painted.clipped);
}

template <typename Field>
void listFields(TextScene::Glyph& glyph, Field& field) {
  field("index", glyph.index);
  field("x", glyph.origin.x);
  field("y", glyph.origin.y);
}

template <typename Field>
void listFields(TextScene::Run& run, Field& field) {
  field("font", run.font);
  field("paint", run.paint);
  field("first", run.first);
  field("last", run.last);
  listRing(run.ring, field);
}

template <typename Field>
void listFields(TextScene::Rule& rule, Field& field) {
  listEdges(rule.box, field);
  field("paint", rule.paint);
  field("level", rule.level, 0, static_cast<double>(Level::kStrikethrough));
  field("glyph", rule.glyph);
}

template <typename Field>
void listFields(TextScene::Shape& shape, Field& field) {
  field("first", shape.first);
  field("last", shape.last);
  field("paint", shape.paint);
  field("level", shape.level, 0, static_cast<double>(Level::kStrikethrough));
  field("glyph", shape.glyph);
  field("strokeWidth", shape.strokeWidth, 0, 65536);
  field("lineJoin", shape.lineJoin, 0, FT_STROKER_LINEJOIN_MITER_FIXED);
  listRing(shape.ring, field);
}

template <typename Field>
void listFields(TextScene::ImageBox& imageBox, Field& field) {
  listMatrix(imageBox.map, field);
  field("image", imageBox.image);
  field("paint", imageBox.paint);
}

template <typename Field>
void listFields(TextScene::Canvas& canvas, Field& field) {
  listArea({"heldX", "heldY", "heldWidth", "heldHeight"}, canvas.held, field);
  field("width", canvas.horizontal.fixed, 0, kFinite);
  field("height", canvas.vertical.fixed, 0, kFinite);
  field("paddingLeft", canvas.horizontal.paddingBefore, 0, kFinite);
  field("paddingRight", canvas.horizontal.paddingAfter, 0, kFinite);
  field("paddingTop", canvas.vertical.paddingBefore, 0, kFinite);
  field("paddingBottom", canvas.vertical.paddingAfter, 0, kFinite);
  field("background", canvas.background);
  field("gamma", canvas.gamma, 0.25, 4);
  field("subpixel", canvas.subpixel);
  field("format", canvas.format, 0, static_cast<double>(TextScene::Format::kMono));
  field("maxImagePixels", canvas.maxImagePixels, 0, HUGE_VAL);
  field("maxDrawPixels", canvas.maxDrawPixels, 0, HUGE_VAL);
}

/// The fields of a canvas that cross only for a text that is more than moved.
struct Placement {
  TextScene::Canvas canvas;
};

template <typename Field>
void listFields(Placement& placement, Field& field) {
  TextScene::Canvas& canvas = placement.canvas;
  listMatrix(canvas.matrix, field);
  field("keepsAxes", canvas.keepsAxes);
  listArea({"textX", "textY", "textWidth", "textHeight"}, canvas.textBox, field);
  field("opacity", canvas.opacity, 0, 1);
  field("isClipped", canvas.isClipped);
  listArea({"clipX", "clipY", "clipWidth", "clipHeight"}, canvas.clip, field);
}

template <>
struct FromJs<RgbaImage> {
  static RgbaImage read(Context& context, napi_value value) {
    const auto width = readProperty<uint32_t>(context, value, "width");
    const auto height = readProperty<uint32_t>(context, value, "height");
    const auto data = readProperty<Span<const uint8_t>>(context, value, "data");
    requireType(!data.empty() && data.size() % 4 == 0 && data.size() / 4 == uint64_t{width} * height);
    return {width, height, Bytes(data.begin(), data.end())};
  }
};

namespace {

std::vector<double> readNumbers(FieldReader& lists) {
  std::vector<double> numbers(readCount(lists));
  for (double& number : numbers) lists("coordinate", number, -kFinite, kFinite);
  return numbers;
}

TextScene::Canvas readCanvas(FieldReader& lists) {
  Placement placement{readList<TextScene::Canvas>(lists).at(0)};
  const auto [x, y, width, height] = placement.canvas.held;
  placement.canvas.matrix = Affine::shift({x, y});
  placement.canvas.textBox = {0, 0, width, height};
  if (readCount(lists) > 0) listFields(placement, lists);
  return placement.canvas;
}

/// Copies a `Scene` out of JavaScript's memory.
TextScene readScene(Context& context, Span<const double> numbers, Napi::Value images) {
  FieldReader lists(numbers);
  TextScene scene;
  scene.canvas = readCanvas(lists);
  for (const GlyphStyle& style : readList<GlyphStyle>(lists)) {
    VariedFace varied = readFace(context, lists);
    scene.fonts.push_back({GlyphCache::of(varied.face), std::move(varied.coordinates), style});
  }
  scene.runs = readList<TextScene::Run>(lists);
  scene.rules = readList<TextScene::Rule>(lists);
  scene.shapes = readList<TextScene::Shape>(lists);
  scene.paths = readNumbers(lists);
  scene.imageBoxes = readList<TextScene::ImageBox>(lists);
  scene.paints = readPaints(lists);
  scene.glyphs = readList<TextScene::Glyph>(lists);
  scene.turns = readNumbers(lists);
  if (!scene.imageBoxes.empty()) scene.images = fromJs<std::vector<RgbaImage>>(context, images);
  return scene;
}

/// Returns the pixels, and leaves a PaintedRecord in the results.
Napi::Value paintText(Context& context, Span<const double> lists, Napi::Value images, std::optional<Napi::Value> into) {
  const TextScene scene = readScene(context, lists, images);
  const TextPainter painter(scene, nullptr);
  const Napi::Value image =
      into ? *into : Napi::Buffer<uint8_t>::New(context.env(), arrayBytes(painter.byteLength(), "The image"));
  const auto pixels = fromJs<Span<uint8_t>>(context, image);
  requireType(static_cast<double>(pixels.size()) == painter.byteLength());
  painter.paint(pixels.data(), into.has_value());
  writeRecord(Painted{painter.frame(), painter.ink(), painter.isClipped()}, context.results().data());
  return image;
}

Compression toCompression(bool best) { return best ? Compression::kBest : Compression::kFast; }

Napi::Value paintPng(Context& context, std::shared_ptr<JobControl> control, Span<const double> lists,
                     Napi::Value images, bool best) {
  return startJob(context, std::move(control),
                  [scene = readScene(context, lists, images), best](const JobControl& job) {
                    return TextPainter(scene, &job).encodePng(toCompression(best));
                  });
}

/// No channels means a bit for each pixel.
Bytes encodeImage(Context& /*context*/, Span<const uint8_t> pixels, uint32_t width, uint32_t height, uint32_t channels,
                  bool best) {
  if (channels == 0) {
    requireType(pixels.size() == uint64_t{monoPitch(width)} * height);
    return encodeMonoPng(pixels.data(), width, height, {toCompression(best)});
  }
  requireType((channels == 1 || channels == 4) && pixels.size() / channels == uint64_t{width} * height);
  return encodeCompactPng({pixels.data(), width, height, channels}, {toCompression(best)});
}

std::vector<const char*> listLayers(Context& /*context*/) { return layerOrder(); }

double glyphCacheBytes(Context& /*context*/, Face& face) { return static_cast<double>(GlyphCache::of(face)->bytes()); }

}  // namespace

void exportPainting(Exports& exports) {
  exports.add<paintText>("paintText");
  exports.add<paintPng>("paintPng");
  exports.add<encodeImage>("encodeImage");
  exports.add<listLayers>("layerOrder");
  exports.add<glyphCacheBytes>("glyphCacheBytes");
  exportPaintRecords(exports);
  exportRecord<Painted>(exports, "PaintedRecord");
  exportRecord<TextScene::Glyph>(exports, "SceneGlyphRecord");
  exportRecord<TextScene::Run>(exports, "GlyphRunRecord");
  exportRecord<TextScene::Rule>(exports, "RuleRecord");
  exportRecord<TextScene::Shape>(exports, "ShapeRecord");
  exportRecord<TextScene::ImageBox>(exports, "ImageBoxRecord");
  exportRecord<TextScene::Canvas>(exports, "CanvasRecord");
  exportRecord<Placement>(exports, "PlacementRecord");
}

}  // namespace ftn
