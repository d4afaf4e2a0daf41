#include "paint/text_painter.h"

#include <cmath>
#include <cstring>
#include <utility>

#include "paint/png.h"

namespace ftn {
namespace {

constexpr size_t kMaxHeldBytes = size_t{16} << 20;
/// No side of an image is longer, whatever maxImagePixels is, and no glyph further out is drawn.
constexpr double kLongestSide = Box::kReach / 4.0;

/// The image's first pixel in one direction, and the one after its last.
std::pair<double, double> span(const TextScene::Extent& extent, double inkStart, double inkEnd) {
  if (extent.fixed > 0) return {0, extent.fixed};
  const double start = std::min(inkStart, 0.0) - extent.paddingBefore;
  return {start, std::max(std::max(inkEnd, std::ceil(extent.content)) + extent.paddingAfter, start + 1)};
}

bool mayShow(const TextScene::Extent& extent, double position, double reach) {
  if (extent.fixed > 0) return position > -reach && position < extent.fixed + reach;
  return std::abs(position) <= kLongestSide;
}

}  // namespace

TextPainter::TextPainter(const TextScene& scene) : scene_(scene), readers_(scene.fonts.size()) {
  fitFrame();
  findStamps();
  ink_ = ink_.intersection(frame_);
}

void TextPainter::checkCancelled() const {
  if (const JobControl* control = scene_.style.color.control) control->throwIfCancelled();
}

void TextPainter::fitFrame() {
  const auto [left, right] = span(scene_.horizontal, ink_.left, ink_.right);
  const auto [top, bottom] = span(scene_.vertical, ink_.top, ink_.bottom);
  const auto size = [width = right - left, height = bottom - top] {
    return "The image needs at least " + formatNumber(width) + " by " + formatNumber(height) + " pixels";
  };
  if (!((right - left) * (bottom - top) <= scene_.maxImagePixels)) {
    throw LimitError("maxImagePixels", scene_.maxImagePixels, size());
  }
  if (std::max(right - left, bottom - top) > kLongestSide) {
    throw std::out_of_range(size() + ", but no side can be longer than " + formatNumber(kLongestSide));
  }
  frame_ = Box::around(left, top, right, bottom);
}

void TextPainter::findStamps() {
  const GlyphStyle& style = scene_.style;
  const double em = style.color.size * (1 + std::abs(style.color.slant));
  // A miter reaches up to four widths out.
  const double margin = 4 * style.strokeWidth + 1;
  size_t heldBytes = 0;
  stamps_.reserve(scene_.glyphs.size());
  for (const TextScene::Glyph& glyph : scene_.glyphs) {
    const GlyphCache& cache = *scene_.fonts.at(glyph.font).cache;
    const double reach = std::min(cache.reach() * em + margin, kLongestSide);
    if (!mayShow(scene_.horizontal, glyph.x, reach) || !mayShow(scene_.vertical, glyph.y, reach)) continue;
    // Baselines sit on whole pixels, which keeps horizontal strokes sharp.
    const double steps = scene_.subpixel && cache.takesPhases() ? GlyphCache::kPhases : 1;
    const double x = std::floor(glyph.x * steps + 0.5) / steps;
    const double wholeX = std::floor(x);
    Stamp stamp{glyph.font,
                glyph.index,
                static_cast<uint32_t>((x - wholeX) * steps),
                static_cast<int32_t>(wholeX),
                static_cast<int32_t>(std::floor(glyph.y + 0.5)),
                false,
                nullptr};
    std::shared_ptr<const GlyphPicture> picture = pictureOf(stamp);
    const Box box = picture->fill.box().hull(picture->stroke.box()).moved(stamp.x, stamp.y);
    if (box.empty()) continue;
    ink_ = ink_.hull(box);
    fitFrame();
    stamp.colored = picture->fill.channels == 4 && !picture->fill.pixels.empty();
    hasColor_ = hasColor_ || stamp.colored;
    hasStroke_ = hasStroke_ || !picture->stroke.pixels.empty();
    if (heldBytes + picture->bytes() <= kMaxHeldBytes) {
      heldBytes += picture->bytes();
      stamp.picture = std::move(picture);
    }
    stamps_.push_back(std::move(stamp));
  }
}

std::shared_ptr<const GlyphPicture> TextPainter::pictureOf(const Stamp& stamp) {
  checkCancelled();
  if (stamp.picture) return stamp.picture;
  std::unique_ptr<GlyphCache::Reader>& reader = readers_[stamp.font];
  const TextScene::Font& font = scene_.fonts[stamp.font];
  if (!reader) reader = std::make_unique<GlyphCache::Reader>(*font.cache, font.coordinates, scene_.style);
  return reader->get(stamp.index, stamp.phase);
}

template <typename DrawRow>
void TextPainter::forEachRow(Sprite GlyphPicture::* part, bool colored, const DrawRow& drawRow) {
  for (const Stamp& stamp : stamps_) {
    if (stamp.colored != colored) continue;
    const std::shared_ptr<const GlyphPicture> picture = pictureOf(stamp);
    const Sprite& sprite = (*picture).*part;
    const Box box = sprite.box().moved(stamp.x, stamp.y);
    const Box shown = box.intersection(ink_);
    for (int32_t y = shown.top; y < shown.bottom; y++) {
      drawRow(shown.left, y, &sprite.pixels[box.indexOf(shown.left, y) * sprite.channels], shown.width());
    }
  }
}

void TextPainter::gather(Sprite GlyphPicture::* part, bool colored, const Box& area, uint8_t* coverage) {
  forEachRow(part, colored, [&](int32_t x, int32_t y, const uint8_t* pixels, size_t count) {
    addCoverage(coverage + area.indexOf(x, y), pixels, colored ? 4 : 1, count);
  });
}

void TextPainter::paint(uint8_t* image, bool keep) {
  if (!scene_.coverageOnly) return paintRgba(image, keep);
  if (!keep) std::memset(image, 0, byteLength());
  if (hasStroke_) gather(&GlyphPicture::stroke, false, frame_, image);
  gather(&GlyphPicture::fill, false, frame_, image);
  gather(&GlyphPicture::fill, true, frame_, image);
}

void TextPainter::paintRgba(uint8_t* image, bool keep) {
  const Rgba color = scene_.style.color.textColor;
  Bytes fill(ink_.width() * ink_.height());
  gather(&GlyphPicture::fill, false, ink_, fill.data());
  Bytes stroke(hasStroke_ ? fill.size() : 0);
  if (hasStroke_) gather(&GlyphPicture::stroke, false, ink_, stroke.data());
  if (color.alpha < 255) knockOut(stroke.data(), fill.data(), color.alpha, stroke.size());

  const Blender blender(scene_.gamma);
  // On an even background the lowest layer's colours depend on its coverage alone, and come from a table.
  const bool even = !keep || scene_.background.alpha == 255;
  const Ramp ramp = blender.ramp(hasStroke_ ? scene_.strokeColor : color, scene_.background);
  const Bytes solid(even || scene_.background.alpha == 0 ? 0 : frame_.width(), 255);
  const size_t width = ink_.width();
  for (int32_t y = frame_.top; y < frame_.bottom; y++) {
    checkCancelled();
    uint8_t* row = image + frame_.indexOf(frame_.left, y) * 4;
    const bool blank = y < ink_.top || y >= ink_.bottom;
    const size_t before = blank ? frame_.width() : static_cast<size_t>(ink_.left - frame_.left);
    const size_t after = blank ? before : before + width;
    if (even) {
      fillPixels(row, scene_.background, before);
      fillPixels(row + after * 4, scene_.background, frame_.width() - after);
    }
    blender.addColor(row, scene_.background, solid.data(), solid.size());
    if (blank) continue;
    uint8_t* inked = row + before * 4;
    const size_t start = ink_.indexOf(ink_.left, y);
    if (even) mapCoverage(inked, hasStroke_ ? &stroke[start] : &fill[start], ramp, width);
    if (!even && hasStroke_) blender.addColor(inked, scene_.strokeColor, &stroke[start], width);
    if (!even || hasStroke_) blender.addColor(inked, color, &fill[start], width);
  }
  forEachRow(&GlyphPicture::fill, true, [&](int32_t x, int32_t y, const uint8_t* pixels, size_t count) {
    blender.addPremultiplied(image + frame_.indexOf(x, y) * 4, pixels, count);
  });
}

Bytes TextPainter::encodePng() {
  const JobControl* control = scene_.style.color.control;
  const bool indexed = !scene_.coverageOnly && !hasColor_ && !hasStroke_;
  const uint32_t channels = indexed || scene_.coverageOnly ? 1 : 4;
  Bytes pixels(frame_.width() * frame_.height() * channels);
  const PixelView view{pixels.data(), static_cast<uint32_t>(frame_.width()), static_cast<uint32_t>(frame_.height()),
                       channels};
  if (!indexed) {
    paint(pixels.data(), false);
    return encodeCompactPng(view, control);
  }
  gather(&GlyphPicture::fill, false, frame_, pixels.data());
  const Ramp palette = Blender(scene_.gamma).ramp(scene_.style.color.textColor, scene_.background);
  return encodeIndexedPng(view, palette, control);
}

}  // namespace ftn
