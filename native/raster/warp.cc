#include "raster/warp.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace ftn {

/// The source pixels along one axis that make up a drawn pixel.
struct Warp::Samples {
  Samples(const Axis& axis, double center)
      : from(std::max(center - axis.window / 2, 0.0)), to(std::min(center + axis.window / 2, axis.length)) {
    // The edge is as sharp as a drawn pixel, however wide the window is.
    const double inside =
        std::min(center + axis.footprint / 2, axis.length) - std::max(center - axis.footprint / 2, 0.0);
    if (inside > 0 && from < to) scale = inside / axis.footprint / (to - from);
  }

  [[nodiscard]] float weightOf(uint32_t pixel) const {
    return static_cast<float>((std::min(to, pixel + 1.0) - std::max<double>(from, pixel)) * scale);
  }

  double from;
  double to;
  /// 0 where there are none.
  double scale = 0;
};

Warp::Warp(const Box& source, const Affine& map, Enlarging enlarging) {
  const std::optional<Affine> inverse = map.inverse();
  if (!inverse || source.empty()) return;
  toSource_ = Affine::shift({-1.0 * source.left, -1.0 * source.top}) * *inverse;
  box_ = source.mapped(map);
  const auto axis = [&](size_t length, double perX, double perY) {
    const double footprint = std::sqrt(perX * perX + perY * perY);
    return Axis{static_cast<double>(length), footprint, std::max(footprint, enlarging == Enlarging::kSmooth ? 1.0 : 0)};
  };
  across_ = axis(source.width(), inverse->xx, inverse->xy);
  down_ = axis(source.height(), inverse->yx, inverse->yy);
}

double Warp::cost(const Box& shown) const {
  return shown.area() * (1 + std::min(across_.length, across_.window + 1) * std::min(down_.length, down_.window + 1));
}

Sprite Warp::apply(const Sprite& sprite, const Box& shown, const std::function<void()>& beforeRow) const {
  const size_t channels = sprite.channels;
  Sprite result = Sprite::covering(shown, sprite.channels);
  uint8_t* target = result.pixels.data();
  for (int32_t y = shown.top; y < shown.bottom; y++) {
    beforeRow();
    for (int32_t x = shown.left; x < shown.right; x++, target += channels) {
      const Position center = toSource_.apply({x + 0.5, y + 0.5});
      const Samples columns(across_, center.x);
      const Samples rows(down_, center.y);
      if (!(columns.scale > 0 && rows.scale > 0)) continue;
      std::array<float, 4> sums{};
      for (auto row = static_cast<uint32_t>(rows.from); row < rows.to; row++) {
        const float share = rows.weightOf(row);
        for (auto column = static_cast<uint32_t>(columns.from); column < columns.to; column++) {
          const float weight = share * columns.weightOf(column);
          const uint8_t* pixel = &sprite.pixels[(size_t{row} * sprite.width + column) * channels];
          for (size_t i = 0; i < channels; i++) sums[i] += weight * static_cast<float>(pixel[i]);
        }
      }
      for (size_t i = 0; i < channels; i++) target[i] = static_cast<uint8_t>(std::min(255.0F, sums[i] + 0.5F));
    }
  }
  return result;
}

}  // namespace ftn
