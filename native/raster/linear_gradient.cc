#include "raster/linear_gradient.h"

#include <algorithm>
#include <cmath>
#include <cstring>

#include "raster/blend.h"
#include "raster/compositing.h"

namespace ftn {
namespace {

/// Premultiplied, with an alpha that runs to 255 and other channels that run to 255 times that.
Shade toShade(Rgba color) {
  const auto level = [](uint8_t channel) { return static_cast<float>(channel); };
  return Shade{level(color.red), level(color.green), level(color.blue), level(color.alpha)}.premultiplied();
}

/// CSS mixes premultiplied colours, so that a transparent stop lends its neighbours none of its colour.
void mixRow(Rgba from, Rgba to, float firstShare, float step, int32_t count, uint8_t* pixels) {
  const Shade start = toShade(from);
  const Shade change = toShade(to) + start * -1;
  const auto byte = [](float level) { return static_cast<uint32_t>(static_cast<int32_t>(level * 2) + 1) / 2 & 255; };
  for (int32_t i = 0; i < count; i++) {
    const Shade shade = start + change * (firstShare + step * static_cast<float>(i));
    const float scale = 1 / (std::abs(shade.alpha) + 1e-4F);
    const uint32_t pixel = byte(shade.red * scale) | byte(shade.green * scale) << 8 | byte(shade.blue * scale) << 16 |
                           byte(shade.alpha) << 24;
    std::memcpy(pixels + static_cast<size_t>(i) * 4, &pixel, 4);
  }
}

}  // namespace

void LinearGradient::shadeRow(const Area& usual, const Affine& toArea, int32_t x, int32_t y, size_t count,
                              uint8_t* pixels) const {
  const Area& area = ownArea ? *ownArea : usual;
  const Position start = toArea.apply({x + 0.5, y + 0.5});
  const double length = std::max(std::abs(area.width * direction.x) + std::abs(area.height * direction.y), 1e-6);
  const Position fromCenter{start.x - area.x - area.width / 2, start.y - area.y - area.height / 2};
  const double first = 0.5 + (fromCenter.x * direction.x + fromCenter.y * direction.y) / length;
  const double step = (toArea.xx * direction.x + toArea.yx * direction.y) / length;
  if (!std::isfinite(first + step)) return fillPixels(pixels, stops.back().color, count);
  // The row is shaded in pieces, each of which lies between two stops or beyond the last.
  for (size_t done = 0, piece = 0; done < count; done += piece) {
    const double position = first + step * static_cast<double>(done);
    const auto next = std::upper_bound(stops.begin(), stops.end(), position,
                                       [](double value, const Stop& stop) { return value < stop.position; });
    const Stop& before = next == stops.begin() ? *next : *(next - 1);
    const Stop& after = next == stops.end() ? before : *next;
    const bool endless = step == 0 || next == (step > 0 ? stops.end() : stops.begin());
    const double room = endless ? HUGE_VAL : std::ceil(((step > 0 ? after : before).position - position) / step);
    piece = room < static_cast<double>(count - done) ? static_cast<size_t>(std::max(room, 1.0)) : count - done;
    if (&before == &after) {
      fillPixels(pixels + done * 4, before.color, piece);
      continue;
    }
    const double gap = after.position - before.position;
    const auto share = [&](double distance) { return static_cast<float>(std::clamp(distance / gap, -1.0, 1.0)); };
    mixRow(before.color, after.color, share(position - before.position), share(step), static_cast<int32_t>(piece),
           pixels + done * 4);
  }
}

}  // namespace ftn
