#include "atlas/glyph_drawer.h"

#include <algorithm>
#include <cmath>
#include <string>

namespace ftn {

GlyphBox GlyphDrawer::enclose(uint32_t index, double xMin, double yMin, double xMax, double yMax, int padding) {
  if (xMax <= xMin || yMax <= yMin) return {};
  const double left = std::floor(xMin) - padding;
  const double top = std::ceil(yMax) + padding;
  const double width = std::ceil(xMax) + padding - left;
  const double height = top - (std::floor(yMin) - padding);
  const auto name = [&] { return std::to_string(index) + " of " + face_.label(); };
  if (width * height > static_cast<double>(face_.library().limits().maxBitmapPixels)) {
    face_.library().checkBitmapSize(width, height, "Glyph " + name());
  }
  constexpr double kFarthest = 1 << 24;
  if (std::max({std::abs(left), std::abs(top), width, height}) > kFarthest) {
    throw FreeTypeError(FT_Err_Raster_Overflow, "draw glyph " + name(), "it reaches too far from its origin");
  }
  return {static_cast<int>(left), static_cast<int>(top), static_cast<int>(width), static_cast<int>(height)};
}

}  // namespace ftn
