// The text painter's image and limits. text_marks.cc finds what goes into it.
#include "image/text_painter.h"

#include <cmath>
#include <cstring>
#include <utility>

#include "base/byte_count.h"
#include "image/mono.h"

namespace ftn {
namespace {

using Format = TextScene::Format;

constexpr size_t kMostFound = 1 << 13;

/// The image's first pixel in one direction, and the one after its last. `ink` is null where there is none.
std::pair<double, double> span(const TextScene::Extent& extent, double start, double length,
                               const std::optional<std::pair<double, double>>& ink) {
  if (extent.fixed > 0) return {0, extent.fixed};
  const double first = std::floor(std::min(start, ink ? ink->first : HUGE_VAL) - extent.paddingBefore);
  const double end = std::ceil(std::max(start + length, ink ? ink->second : -HUGE_VAL) + extent.paddingAfter);
  return {first, std::max(end, first + 1)};
}

/// What can show, before the image's size is known.
Box fixedSides(const TextScene::Canvas& canvas) {
  const auto start = [](const TextScene::Extent& extent) { return extent.fixed > 0 ? 0 : -HUGE_VAL; };
  const auto end = [](const TextScene::Extent& extent) { return extent.fixed > 0 ? extent.fixed : HUGE_VAL; };
  return Box::around(start(canvas.horizontal), start(canvas.vertical), end(canvas.horizontal), end(canvas.vertical));
}

Path toPath(const Area& area) { return Path::rectangle({area.x, area.y}, area.width, area.height); }

std::string describe(double width, double height) {
  return "at least " + formatNumber(width) + " by " + formatNumber(height) + " pixels";
}

}  // namespace

TextPainter::TextPainter(const TextScene& scene, const JobControl* control)
    : scene_(scene), control_(control), window_(fixedSides(scene.canvas)) {
  const TextScene::Canvas& canvas = scene.canvas;
  drawing_.paints = scene.paints;
  drawing_.gradientArea = canvas.textBox;
  drawing_.background = scene.paints.at(canvas.background).fill;
  drawing_.gamma = canvas.gamma;
  fitFrame();
  const std::optional<Affine> toLayout = canvas.matrix.inverse();
  if (!toLayout) return;
  drawing_.toGradients = *toLayout;
  if (canvas.isClipped) clip_ = toPath(canvas.clip).bounds(canvas.matrix);
  if (clip_.empty()) return;

  findLooks();
  size_t slots = 1;
  while (slots < std::min(4 * scene.glyphs.size(), kMostFound)) slots *= 2;
  found_.resize(slots);
  drawing_.marks.reserve(scene.glyphs.size() + scene.rules.size() + scene.imageBoxes.size());
  drawing_.pictures.reserve(std::min(scene.glyphs.size(), size_t{256}));
  addMarks();
  ink_ = ink_.intersection(clip_);
  clipped_ = clipped_ || !frame_.holds(ink_);
  ink_ = ink_.intersection(frame_);
  layers_ = sortIntoLayers(drawing_);
  checkBlurs();
  if (canvas.isClipped || canvas.opacity < 1) addVeil();
}

void TextPainter::findLooks() {
  const Affine& matrix = scene_.canvas.matrix;
  stretch_ = matrix.stretch();
  direction_ = {matrix.xx / stretch_, matrix.xy / stretch_, 0, matrix.yx / stretch_, matrix.yy / stretch_, 0};
  // Rounded, so that every turn leaves the size as it is, and the cache has one style for them all.
  const auto factor = static_cast<float>(std::min(stretch_, kLongestSide));
  looks_.reserve(scene_.fonts.size());
  for (const TextScene::Font& font : scene_.fonts) {
    GlyphStyle style = font.style;
    // FreeType refuses a tiny em, so below a pixel it is the transform that shrinks a glyph.
    const double sized = std::max<double>(factor, 1 / std::max(style.size, 1.0));
    style.magnify(sized);
    style.transform = Affine::scaling(factor / sized, factor / sized) * style.transform;
    // On a path a glyph may be level by chance, and must then look like its neighbours.
    if (!scene_.canvas.keepsAxes) style.hinting |= FT_LOAD_NO_HINTING;
    looks_.push_back(font.cache->look(font.coordinates, style));
  }
}

void TextPainter::fitFrame() {
  const TextScene::Canvas& canvas = scene_.canvas;
  const Box ink = ink_.intersection(clip_);
  const auto inked = [&](double start, double end) {
    return ink.empty() ? std::nullopt : std::optional(std::pair(start, end));
  };
  const auto [left, right] = span(canvas.horizontal, canvas.held.x, canvas.held.width, inked(ink.left, ink.right));
  const auto [top, bottom] = span(canvas.vertical, canvas.held.y, canvas.held.height, inked(ink.top, ink.bottom));
  if (!((right - left) * (bottom - top) <= canvas.maxImagePixels)) {
    throw LimitError("maxImagePixels", canvas.maxImagePixels,
                     "The image needs " + describe(right - left, bottom - top));
  }
  if (std::max(right - left, bottom - top) > kLongestSide) {
    throw std::out_of_range("The image needs " + describe(right - left, bottom - top) +
                            ", but no side can be longer than " + formatNumber(kLongestSide));
  }
  if (std::max({-left, -top, right, bottom}) > kLongestSide) {
    throw std::out_of_range("An image without a size cannot hold text that is more than " + formatNumber(kLongestSide) +
                            " pixels from the origin");
  }
  frame_ = Box::around(left, top, right, bottom);
}

void TextPainter::spend(double pixels) {
  spent_ += pixels;
  if (spent_ > scene_.canvas.maxDrawPixels) {
    throw LimitError("maxDrawPixels", scene_.canvas.maxDrawPixels,
                     "Drawing the text takes at least " + formatNumber(spent_) + " pixels");
  }
}

void TextPainter::addMark(const Mark& mark, double cost) {
  const Paint& paint = scene_.paints[mark.paint];
  spend(cost * static_cast<double>(1 + paint.shadows.size()));
  const Box painted = paintedBox(mark.box, paint);
  ink_ = ink_.hull(painted);
  const bool fixed = scene_.canvas.horizontal.fixed > 0 && scene_.canvas.vertical.fixed > 0;
  if (!fixed) fitFrame();
  drawing_.marks.push_back(mark);
}

Box TextPainter::admit(const Box& painted) {
  const Box inside = painted.intersection(clip_);
  clipped_ = clipped_ || !window_.holds(inside);
  return inside.intersection(window_);
}

void TextPainter::checkPart(const char* name, const Box& box) const {
  if (box.area() <= scene_.canvas.maxImagePixels) return;
  const std::string size = describe(static_cast<double>(box.width()), static_cast<double>(box.height()));
  throw LimitError("maxImagePixels", scene_.canvas.maxImagePixels, name + (" needs " + size));
}

void TextPainter::checkBlurs() {
  for (const auto& [source, target] : Compositor(drawing_, layers_, frame_, control_).blurs()) {
    checkPart("A shadow", source);
    spend(source.area() + target.area());
  }
}

void TextPainter::openLibrary() {
  if (!library_) library_ = std::make_unique<Library>();
}

void TextPainter::addVeil() {
  const TextScene::Canvas& canvas = scene_.canvas;
  spend(ink_.area());
  Sprite& veil = drawing_.veil.emplace();
  const auto opacity = static_cast<uint8_t>(std::lround(canvas.opacity * 255));
  if (canvas.isClipped) {
    openLibrary();
    veil = toPath(canvas.clip).fill(*library_, canvas.matrix, ink_);
    fadeCoverage(veil.pixels.data(), opacity, veil.pixels.size());
  } else {
    veil = Sprite::covering(ink_, 1);
    std::fill(veil.pixels.begin(), veil.pixels.end(), opacity);
  }
}

double TextPainter::byteLength() const {
  const Format format = scene_.canvas.format;
  if (format != Format::kMono) return frame_.area() * (format == Format::kRgba ? 4 : 1);
  return static_cast<double>(monoPitch(frame_.width())) * static_cast<double>(frame_.height());
}

void TextPainter::paintBits(const Box& rows, uint8_t* image) const {
  Bytes coverage(byteCount(rows.area(), "The image"));
  Compositor(drawing_, layers_, rows, control_).paintCoverage(coverage.data());
  setCoveredBits(coverage.data(), rows.width(), rows.height(), image);
}

void TextPainter::paint(uint8_t* image, bool keep) const {
  const Compositor compositor(drawing_, layers_, frame_, control_);
  if (scene_.canvas.format == Format::kRgba) return compositor.paintRgba(image, keep);
  if (!keep) std::memset(image, 0, static_cast<size_t>(byteLength()));
  if (scene_.canvas.format == Format::kMono) return paintBits(frame_, image);
  compositor.paintCoverage(image);
}

Bytes TextPainter::encodePng(Compression compression) const {
  // Above and below the ink all rows are alike, so one of each is painted.
  Box rows = frame_;
  const bool coverageOnly = scene_.canvas.format != Format::kRgba;
  if (!ink_.empty() && (coverageOnly || !drawing_.background.gradient)) {
    rows = frame_.intersection({frame_.left, ink_.top - 1, frame_.right, ink_.bottom + 1});
  }
  const PngOptions options{compression, control_, static_cast<uint32_t>(rows.top - frame_.top),
                           static_cast<uint32_t>(frame_.bottom - rows.bottom), drawing_.background.leastAlpha() == 255};
  const auto width = static_cast<uint32_t>(rows.width());
  const auto height = static_cast<uint32_t>(rows.height());
  if (scene_.canvas.format == Format::kMono) {
    Bytes bits(monoPitch(width) * height);
    paintBits(rows, bits.data());
    return encodeMonoPng(bits.data(), width, height, options);
  }
  const Compositor compositor(drawing_, layers_, rows, control_);
  const std::optional<Ramp> palette = coverageOnly ? std::nullopt : compositor.palette();
  const uint32_t channels = palette || coverageOnly ? 1 : 4;
  const size_t length = byteCount(rows.area() * channels, "The image");
  // Not a vector, which would clear the megabytes that paintRgba then writes.
  const std::unique_ptr<uint8_t[]> pixels(new uint8_t[length]);
  if (channels == 1) {
    std::memset(pixels.get(), 0, length);
    compositor.paintCoverage(pixels.get());
  } else {
    compositor.paintRgba(pixels.get(), false);
  }
  const PixelView view{pixels.get(), width, height, channels};
  return palette ? encodeIndexedPng(view, *palette, options) : encodeCompactPng(view, options);
}

}  // namespace ftn
