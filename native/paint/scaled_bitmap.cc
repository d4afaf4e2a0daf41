#include "paint/scaled_bitmap.h"

#include FT_SIZES_H

#include <algorithm>
#include <cmath>
#include <numeric>
#include <tuple>
#include <vector>

#include "font/bitmap_pixels.h"
#include "paint/blend.h"

namespace ftn {
namespace {

/// Gives the face a size of its own for a while, so that the active one stays as it is.
class SpareSize {
 public:
  explicit SpareSize(Face& face) : face_(face), previous_(face->size) {
    face.check(FT_New_Size(face.get(), &size_), "make a size of");
    FT_Activate_Size(size_);
  }
  ~SpareSize() {
    FT_Activate_Size(previous_);
    face_.doneSize(size_);
  }
  SpareSize(const SpareSize&) = delete;
  SpareSize& operator=(const SpareSize&) = delete;

 private:
  Face& face_;
  FT_Size previous_;
  FT_Size size_ = nullptr;
};

/// Pixels per em, at least 1, as layout takes them.
double strikeSize(const Face& face, int strike) {
  return std::max(static_cast<double>(face->available_sizes[strike].y_ppem) / 64, 1.0);
}

/// The strikes that are large enough, from the smallest up, and then the others from the largest down.
std::vector<int> strikesByFit(const Face& face, double size) {
  std::vector<int> strikes(static_cast<size_t>(face->num_fixed_sizes));
  std::iota(strikes.begin(), strikes.end(), 0);
  const auto misfit = [&](int strike) {
    return std::tuple(strikeSize(face, strike) < size, std::abs(strikeSize(face, strike) - size), strike);
  };
  std::sort(strikes.begin(), strikes.end(), [&](int a, int b) { return misfit(a) < misfit(b); });
  return strikes;
}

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

/// Scales `bgra`, the pixels of the slot's bitmap. Each result is the mean of a square of `window` source pixels.
Sprite resample(const FT_GlyphSlotRec& slot, const uint8_t* bgra, double scale, double window,
                const ColorGlyphOptions& options, PaintBudget& budget) {
  const FT_Bitmap& bitmap = slot.bitmap;
  const double left = slot.bitmap_left * scale + options.offsetX;
  const double top = options.offsetY - slot.bitmap_top * scale;
  const double bottom = top + bitmap.rows * scale;
  const auto lean = [&](double y) { return (options.offsetY - y) * options.slant; };
  const Box box = Box::around(left + std::min(lean(top), lean(bottom)), top,
                              left + bitmap.width * scale + std::max(lean(top), lean(bottom)), bottom);
  if (box.empty()) return {};
  budget.checkSprite(box);
  budget.spendPixels(box.area() +
                     static_cast<double>(bitmap.width) * (bitmap.rows + static_cast<double>(box.height())));

  Sprite sprite = Sprite::covering(box, 4);
  std::vector<Shade> merged(bitmap.width);
  std::vector<Shade> row(box.width());
  for (int32_t y = box.top; y < box.bottom; y++) {
    if (options.control != nullptr) options.control->throwIfCancelled();
    std::fill(merged.begin(), merged.end(), Shade{});
    sample((y + 0.5 - top) / scale, window, bitmap.rows, [&](size_t index, float weight) {
      const uint8_t* pixel = bgra + index * bitmap.width * 4;
      for (Shade& sum : merged) {
        const Shade shade{static_cast<float>(pixel[2]), static_cast<float>(pixel[1]), static_cast<float>(pixel[0]),
                          static_cast<float>(pixel[3])};
        sum = sum + shade * (weight / 255);
        pixel += 4;
      }
    });
    double x = box.left + 0.5 - left - lean(y + 0.5);
    for (Shade& sum : row) {
      sum = {};
      sample(x++ / scale, window, bitmap.width,
             [&](size_t index, float weight) { sum = sum + merged[index] * weight; });
    }
    storeShades(row, &sprite.pixels[box.indexOf(box.left, y) * 4]);
  }
  return sprite;
}

/// Loads the glyph into the slot from the best strike that has it, in colour if `flags` ask for that.
/// Returns the factor from the strike's size to `size`.
std::optional<double> loadFromStrike(Face& face, uint32_t glyph, double size, FT_Int32 flags, PaintBudget& budget) {
  if (face->num_fixed_sizes <= 0 || !(size > 0)) return std::nullopt;
  const SpareSize spare(face);
  const FT_Bitmap& bitmap = face->glyph->bitmap;
  flags |= FT_LOAD_SBITS_ONLY | FT_LOAD_NO_SVG;
  for (const int strike : strikesByFit(face, size)) {
    budget.spendNodes(1);
    if (FT_Select_Size(face.get(), strike) != FT_Err_Ok) continue;
    // A strike may lack a glyph that another has. The metrics tell without decoding the image.
    if (FT_Load_Glyph(face.get(), glyph, flags | FT_LOAD_BITMAP_METRICS_ONLY) != FT_Err_Ok) continue;
    if (face->glyph->format != FT_GLYPH_FORMAT_BITMAP || bitmap.width == 0 || bitmap.rows == 0) continue;
    face.loadGlyph(glyph, flags);
    if (bitmap.buffer == nullptr || bitmap.pitch <= 0) continue;
    if ((flags & FT_LOAD_COLOR) == 0 || bitmap.pixel_mode == FT_PIXEL_MODE_BGRA) return size / strikeSize(face, strike);
  }
  return std::nullopt;
}

}  // namespace

std::optional<Sprite> scaleColorBitmap(Face& face, uint32_t glyph, const ColorGlyphOptions& options,
                                       PaintBudget& budget) {
  const std::optional<double> scale = loadFromStrike(face, glyph, options.size, FT_LOAD_COLOR, budget);
  if (!scale) return std::nullopt;
  // A window of one target pixel averages areas when shrinking; one of a source pixel interpolates when enlarging.
  return resample(*face->glyph, face->glyph->bitmap.buffer, *scale, std::max(1 / *scale, 1.0), options, budget);
}

Sprite scalePlainBitmap(Face& face, uint32_t glyph, const ColorGlyphOptions& options) {
  PaintBudget budget(face, glyph, options.limits);
  const std::optional<double> scale = loadFromStrike(face, glyph, options.size, FT_LOAD_DEFAULT, budget);
  if (!scale) return {};
  const FT_Bitmap& bitmap = face->glyph->bitmap;
  Bytes black(size_t{bitmap.width} * bitmap.rows * 4);
  writeRgba(bitmap, {0, 0, 0, 255}, {}, black.data());
  const Sprite scaled = resample(*face->glyph, black.data(), *scale, 1 / *scale, options, budget);
  Sprite coverage = Sprite::covering(scaled.box(), 1);
  for (size_t i = 0; i < coverage.pixels.size(); i++) coverage.pixels[i] = scaled.pixels[i * 4 + 3];
  return coverage;
}

}  // namespace ftn
