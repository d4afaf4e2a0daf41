#include "raster/raster.h"

#include "raster/draw_outline.h"

namespace ftn {
namespace {

/// NaN goes to one end.
FT_Pos toRasterUnits(double pixels) {
  constexpr double kReach = 1 << 23;
  return static_cast<FT_Pos>(std::floor((pixels * 64 > -kReach ? std::min(pixels * 64, kReach) : -kReach) + 0.5));
}

}  // namespace

void mapToPixels(FT_Outline& outline, const Affine& map) {
  for (FT_Vector& point : Span<FT_Vector>(outline.points, static_cast<size_t>(outline.n_points))) {
    const Position moved = map.apply({static_cast<double>(point.x), static_cast<double>(point.y)});
    point = {toRasterUnits(moved.x), toRasterUnits(moved.y)};
  }
}

Box pixelBounds(const FT_Outline& outline) {
  FT_BBox box{};
  FT_Outline_Get_CBox(&outline, &box);
  const auto pixels = [](FT_Pos value) { return static_cast<double>(value) / 64; };
  return Box::around(pixels(box.xMin), pixels(box.yMin), pixels(box.xMax), pixels(box.yMax));
}

void rasterize(const Library& library, FT_Outline& outline, const Box& box, uint8_t* coverage) {
  FT_Bitmap bitmap{};
  bitmap.rows = static_cast<unsigned>(box.height());
  bitmap.width = static_cast<unsigned>(box.width());
  // A negative pitch puts the row of the least y first.
  bitmap.pitch = -static_cast<int>(box.width());
  bitmap.buffer = coverage;
  bitmap.num_grays = 256;
  bitmap.pixel_mode = FT_PIXEL_MODE_GRAY;
  const FT_Pos x = FT_Pos{box.left} * 64;
  const FT_Pos y = FT_Pos{box.top} * 64;
  FT_Outline_Translate(&outline, -x, -y);
  const FT_Error error = drawOutline(library, outline, bitmap);
  FT_Outline_Translate(&outline, x, y);
  library.check(error, "render an outline");
}

}  // namespace ftn
