#include "glyph/scaled_bitmap.h"

#include <algorithm>
#include <cmath>
#include <vector>

#include "base/byte_count.h"
#include "font/bitmap.h"
#include "font/bitmap_pixels.h"
#include "raster/blend.h"

namespace ftn {
namespace {

/// Calls `add(index, weight)` for each of `count` source pixels under a window around `center`.
template <typename Add>
void sample(double center, double window, unsigned count, const Add& add) {
  const double from = std::max(center - window / 2, 0.0);
  const double to = std::min(center + window / 2, static_cast<double>(count));
  if (!(from < to)) return;
  for (auto i = static_cast<unsigned>(from); i < to; i++) {
    add(size_t{i}, static_cast<float>((std::min(to, i + 1.0) - std::max<double>(from, i)) / window));
  }
}

/// Scales `bgra`, the pixels of `strike`. Each result is the mean of a square of `window` source pixels.
Sprite resample(const Box& strike, const uint8_t* bgra, const BitmapScaling& scaling, double window,
                PaintBudget& budget) {
  const auto width = static_cast<unsigned>(strike.width());
  const auto rows = static_cast<unsigned>(strike.height());
  const double scale = scaling.scale;
  const double left = strike.left * scale + scaling.offset;
  const double top = strike.top * scale;
  const Box box = scaledBox(strike, scaling);
  if (box.empty()) return {};
  budget.checkSprite(box);
  budget.spendPixels(box.area() + static_cast<double>(width) * (rows + static_cast<double>(box.height())));

  Sprite sprite = Sprite::covering(box, 4);
  std::vector<Shade> merged(width);
  std::vector<Shade> row(box.width());
  for (int32_t y = box.top; y < box.bottom; y++) {
    budget.throwIfCancelled();
    std::fill(merged.begin(), merged.end(), Shade{});
    sample((y + 0.5 - top) / scale, window, rows, [&](size_t index, float weight) {
      const uint8_t* pixel = bgra + index * width * 4;
      for (Shade& sum : merged) {
        const Shade shade{static_cast<float>(pixel[2]), static_cast<float>(pixel[1]), static_cast<float>(pixel[0]),
                          static_cast<float>(pixel[3])};
        sum = sum + shade * (weight / 255);
        pixel += 4;
      }
    });
    double x = box.left + 0.5 - left + (y + 0.5) * scaling.slant;
    for (Shade& sum : row) {
      sum = {};
      sample(x++ / scale, window, width, [&](size_t index, float weight) { sum = sum + merged[index] * weight; });
    }
    storeShades(row, &sprite.pixels[box.indexOf(box.left, y) * 4]);
  }
  return sprite;
}

}  // namespace

Sprite slotCoverage(const FT_GlyphSlotRec& slot) {
  const FT_Bitmap& bitmap = slot.bitmap;
  if (bitmap.buffer == nullptr || bitmap.pitch <= 0) return {};
  return {slot.bitmap_left, slot.bitmap_top, bitmap.width, bitmap.rows, 1, coverageOf(bitmap)};
}

Box scaledBox(const Box& strike, const BitmapScaling& scaling) {
  const double left = strike.left * scaling.scale + scaling.offset;
  const double top = strike.top * scaling.scale;
  const double bottom = top + static_cast<double>(strike.height()) * scaling.scale;
  const auto [least, most] = std::minmax({-top * scaling.slant, -bottom * scaling.slant});
  return Box::around(left + least, top, left + static_cast<double>(strike.width()) * scaling.scale + most, bottom);
}

Sprite scaleColors(const FT_GlyphSlotRec& slot, const BitmapScaling& scaling, PaintBudget& budget) {
  const FT_Bitmap& bitmap = slot.bitmap;
  if (bitmap.buffer == nullptr || bitmap.pitch <= 0 || bitmap.pixel_mode != FT_PIXEL_MODE_BGRA) return {};
  if (!(scaling.scale > 0)) return {};
  // A window of one target pixel averages areas when shrinking; one of a source pixel interpolates when enlarging.
  return resample(slotBox(slot), bitmap.buffer, scaling, std::max(1 / scaling.scale, 1.0), budget);
}

Sprite scaleCoverage(const Sprite& strike, const BitmapScaling& scaling, PaintBudget& budget) {
  if (strike.pixels.empty() || !(scaling.scale > 0)) return {};
  if (scaling.scale == 1 && scaling.offset == 0 && scaling.slant == 0) return strike;
  Bytes black(byteCount(4 * strike.box().area(), "The picture of a glyph"));
  for (size_t i = 0; i < strike.pixels.size(); i++) black[i * 4 + 3] = strike.pixels[i];
  const Sprite scaled = resample(strike.box(), black.data(), scaling, 1 / scaling.scale, budget);
  Sprite coverage = Sprite::covering(scaled.box(), 1);
  for (size_t i = 0; i < coverage.pixels.size(); i++) coverage.pixels[i] = scaled.pixels[i * 4 + 3];
  return coverage;
}

}  // namespace ftn
