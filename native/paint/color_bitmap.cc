#include "paint/color_bitmap.h"

#include FT_SIZES_H

#include <algorithm>
#include <cmath>
#include <numeric>
#include <vector>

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

double strikeSize(const Face& face, int strike) {
  return static_cast<double>(face->available_sizes[strike].y_ppem) / 64;
}

/// The strikes that are large enough, from the smallest up, and then the others from the largest down.
std::vector<int> strikesByFit(const Face& face, double size) {
  std::vector<int> strikes(static_cast<size_t>(face->num_fixed_sizes));
  std::iota(strikes.begin(), strikes.end(), 0);
  const auto misfit = [&](int strike) {
    return std::pair(strikeSize(face, strike) < size, std::abs(strikeSize(face, strike) - size));
  };
  std::stable_sort(strikes.begin(), strikes.end(), [&](int a, int b) { return misfit(a) < misfit(b); });
  return strikes;
}

/// Calls `add(index, weight)` for each of `count` source pixels under a window around `center`. The window is one
/// target pixel wide when shrinking, which averages areas, and one source pixel when enlarging, which interpolates.
template <typename Add>
void sample(double center, double scale, unsigned count, const Add& add) {
  const double window = std::max(1 / scale, 1.0);
  const double from = std::max(center - window / 2, 0.0);
  const double to = std::min(center + window / 2, static_cast<double>(count));
  if (!(from < to)) return;
  for (auto i = static_cast<unsigned>(from); i < to; i++) {
    add(size_t{i}, static_cast<float>((std::min(to, i + 1.0) - std::max<double>(from, i)) / window));
  }
}

Sprite resample(const FT_GlyphSlotRec& slot, double scale, const ColorGlyphOptions& options, PaintBudget& budget) {
  const FT_Bitmap& bitmap = slot.bitmap;
  const double left = slot.bitmap_left * scale + options.offsetX;
  const double top = options.offsetY - slot.bitmap_top * scale;
  const double bottom = top + bitmap.rows * scale;
  const auto lean = [&](double y) { return (options.offsetY - y) * options.slant; };
  const auto edge = [](double pixels) { return static_cast<int32_t>(std::clamp(pixels, -16777216.0, 16777216.0)); };
  const Box box{edge(std::floor(left + std::min(lean(top), lean(bottom)))), edge(std::floor(top)),
                edge(std::ceil(left + bitmap.width * scale + std::max(lean(top), lean(bottom)))),
                edge(std::ceil(bottom))};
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
    sample((y + 0.5 - top) / scale, scale, bitmap.rows, [&](size_t index, float weight) {
      const uint8_t* bgra = bitmap.buffer + index * static_cast<size_t>(bitmap.pitch);
      for (Shade& sum : merged) {
        sum = sum + Shade{static_cast<float>(bgra[2]), static_cast<float>(bgra[1]), static_cast<float>(bgra[0]),
                          static_cast<float>(bgra[3])} *
                        (weight / 255);
        bgra += 4;
      }
    });
    double x = box.left + 0.5 - left - lean(y + 0.5);
    for (Shade& sum : row) {
      sum = {};
      sample(x++ / scale, scale, bitmap.width, [&](size_t index, float weight) { sum = sum + merged[index] * weight; });
    }
    storeShades(row, &sprite.pixels[box.indexOf(box.left, y) * 4]);
  }
  return sprite;
}

}  // namespace

std::optional<Sprite> scaleColorBitmap(Face& face, uint32_t glyph, const ColorGlyphOptions& options,
                                       PaintBudget& budget) {
  if (face->num_fixed_sizes <= 0 || !(options.size > 0)) return std::nullopt;
  const SpareSize spare(face);
  for (const int strike : strikesByFit(face, options.size)) {
    budget.spendNodes(1);
    if (strikeSize(face, strike) < 1 || FT_Select_Size(face.get(), strike) != FT_Err_Ok) continue;
    // A strike may lack a glyph that another has. The metrics tell without decoding the image.
    constexpr FT_Int32 kFlags = FT_LOAD_COLOR | FT_LOAD_SBITS_ONLY | FT_LOAD_NO_SVG;
    if (FT_Load_Glyph(face.get(), glyph, kFlags | FT_LOAD_BITMAP_METRICS_ONLY) != FT_Err_Ok) continue;
    const FT_GlyphSlotRec& slot = *face->glyph;
    if (slot.format != FT_GLYPH_FORMAT_BITMAP || slot.bitmap.pixel_mode != FT_PIXEL_MODE_BGRA) continue;
    face.loadGlyph(glyph, kFlags);
    if (slot.bitmap.buffer == nullptr || slot.bitmap.pitch <= 0) continue;
    return resample(slot, options.size / strikeSize(face, strike), options, budget);
  }
  return std::nullopt;
}

}  // namespace ftn
