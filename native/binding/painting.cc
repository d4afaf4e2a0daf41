// Laid-out text to pixels and to PNG.
#include <cmath>

#include "binding/areas.h"
#include "binding/job.h"
#include "paint/affine.h"
#include "paint/png.h"
#include "paint/text_painter.h"

namespace ftn {
namespace {

/// Reads the numbers in the order in which src/text/render/scene.ts writes them.
class Settings {
 public:
  explicit Settings(Span<const double> values) : values_(values) {}

  double number(double min, double max) {
    requireType(next_ < values_.size() && values_[next_] >= min && values_[next_] <= max);
    return values_[next_++];
  }
  double amount() { return number(0, HUGE_VAL); }
  uint32_t word(uint32_t max = UINT32_MAX) { return static_cast<uint32_t>(number(0, max)); }
  bool flag() { return word() != 0; }
  Rgba color() { return Rgba::unpack(word()); }
  TextScene::Extent extent() { return {amount(), amount(), amount(), amount()}; }

 private:
  Span<const double> values_;
  size_t next_ = 0;
};

/// Copies a scene out of JavaScript's memory.
std::shared_ptr<TextScene> readScene(const std::vector<std::shared_ptr<Face>>& faces,
                                     const std::vector<Span<const int32_t>>& coordinates, Span<const uint16_t> slots,
                                     Span<const uint32_t> glyphs, Span<const double> x, Span<const double> y,
                                     Span<const double> values) {
  requireType(faces.size() == coordinates.size());
  requireType(slots.size() == glyphs.size() && x.size() == glyphs.size() && y.size() == glyphs.size());
  auto scene = std::make_shared<TextScene>();
  for (size_t i = 0; i < faces.size(); i++) {
    scene->fonts.push_back({GlyphCache::of(*faces[i]), {coordinates[i].begin(), coordinates[i].end()}});
  }
  Settings settings(values);
  const Position shift{settings.number(-HUGE_VAL, HUGE_VAL), settings.number(-HUGE_VAL, HUGE_VAL)};
  scene->glyphs.reserve(glyphs.size());
  for (size_t i = 0; i < glyphs.size(); i++)
    scene->glyphs.push_back({slots[i], glyphs[i], x[i] + shift.x, y[i] + shift.y});

  constexpr double kLargest = 65536;
  GlyphStyle& style = scene->style;
  style.color.size = settings.number(0, kLargest);
  style.color.slant = settings.number(-2, 2);
  style.bold = settings.number(0, kLargest);
  style.loadFlags = static_cast<FT_Int32>(settings.word(INT32_MAX));
  style.strokeWidth = settings.number(0, kLargest);
  style.lineJoin = static_cast<FT_Stroker_LineJoin>(settings.word(FT_STROKER_LINEJOIN_MITER_FIXED));
  style.useColor = settings.flag();
  style.color.palette = settings.word();
  style.color.textColor = settings.color();
  scene->strokeColor = settings.color();
  scene->background = settings.color();
  scene->gamma = settings.amount();
  scene->subpixel = settings.flag();
  scene->coverageOnly = settings.flag();
  scene->horizontal = settings.extent();
  scene->vertical = settings.extent();
  scene->maxImagePixels = settings.amount();
  style.color.limits = {settings.amount(), settings.amount(), settings.amount()};
  return scene;
}

}  // namespace

/// A scene comes as one array, so that both ways of drawing it take it alike.
template <>
struct FromJs<std::shared_ptr<TextScene>> {
  static std::shared_ptr<TextScene> read(Context& context, napi_value value) {
    const auto parts = fromJs<std::vector<Napi::Value>>(context, value);
    requireType(parts.size() == 7);
    const auto faces = fromJs<std::vector<std::shared_ptr<Face>>>(context, parts[0]);
    const auto coordinates = fromJs<std::vector<Span<const int32_t>>>(context, parts[1]);
    return readScene(faces, coordinates, fromJs<Span<const uint16_t>>(context, parts[2]),
                     fromJs<Span<const uint32_t>>(context, parts[3]), fromJs<Span<const double>>(context, parts[4]),
                     fromJs<Span<const double>>(context, parts[5]), fromJs<Span<const double>>(context, parts[6]));
  }
};

namespace {

/// Returns the pixels, and leaves the edges of the frame and of the ink in the results.
Napi::Value paintText(Context& context, const std::shared_ptr<TextScene>& scene, std::optional<Napi::Value> into) {
  TextPainter painter(*scene);
  const Napi::Value image = into ? *into : Napi::Buffer<uint8_t>::New(context.env(), painter.byteLength());
  const auto pixels = fromJs<Span<uint8_t>>(context, image);
  requireType(pixels.size() == painter.byteLength());
  painter.paint(pixels.data(), into.has_value());
  double* result = context.results().data();
  for (const Box& box : {painter.frame(), painter.ink()}) {
    for (const int32_t edge : {box.left, box.top, box.right, box.bottom}) *result++ = edge;
  }
  return image;
}

Napi::Value paintPng(Context& context, std::shared_ptr<JobControl> control, std::shared_ptr<TextScene> scene) {
  return startJob(context, std::move(control), [scene = std::move(scene)](const JobControl& job) {
    scene->style.color.control = &job;
    return TextPainter(*scene).encodePng();
  });
}

Bytes encodeImage(Context& /*context*/, Span<const uint8_t> pixels, uint32_t width, uint32_t height,
                  uint32_t channels) {
  requireType((channels == 1 || channels == 4) && pixels.size() / channels == uint64_t{width} * height);
  return encodeCompactPng({pixels.data(), width, height, channels}, nullptr);
}

double glyphCacheBytes(Context& /*context*/, Face& face) { return static_cast<double>(GlyphCache::of(face)->bytes()); }

}  // namespace

void exportPainting(Exports& exports) {
  exports.add<paintText>("paintText");
  exports.add<paintPng>("paintPng");
  exports.add<encodeImage>("encodeImage");
  exports.add<glyphCacheBytes>("glyphCacheBytes");
}

}  // namespace ftn
