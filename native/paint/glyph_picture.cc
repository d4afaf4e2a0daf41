#include "paint/glyph_picture.h"

#include <cmath>
#include <utility>

#include "paint/compositing.h"
#include "paint/raster.h"
#include "paint/scaled_bitmap.h"
#include "paint/stroke.h"

namespace ftn {
namespace {

/// The outline's pixels. Throws when they are too many, or too far out for FreeType to work with.
Box checkOutlineSize(const Face& face, uint32_t glyph, const FT_Outline& outline) {
  const Box box = pixelBounds(outline);
  if (box.area() > static_cast<double>(face.library().limits().maxBitmapPixels)) {
    face.library().checkBitmapSize(static_cast<double>(box.width()), static_cast<double>(box.height()),
                                   "Glyph " + std::to_string(glyph) + " of " + face.label());
  }
  constexpr int32_t kFurthest = 1 << 17;
  if (std::max({-box.left, -box.top, box.right, box.bottom}) > kFurthest) {
    throw FreeTypeError(FT_Err_Raster_Overflow, "render glyph " + std::to_string(glyph) + " of " + face.label(),
                        "it is too far from its origin");
  }
  return box;
}

/// FreeType's own rendering of the slot, which controls dropouts in mono and samples overlapping contours finely.
Sprite renderSlot(Face& face, uint32_t glyph, bool mono) {
  FT_GlyphSlot slot = face->glyph;
  checkOutlineSize(face, glyph, slot->outline);
  const FT_Error error = FT_Render_Glyph(slot, mono ? FT_RENDER_MODE_MONO : FT_RENDER_MODE_NORMAL);
  if (error != FT_Err_Ok) face.check(error, "render glyph " + std::to_string(glyph) + " of");
  const FT_Bitmap& bitmap = slot->bitmap;
  if (bitmap.buffer == nullptr) return {};
  Sprite sprite{
      slot->bitmap_left, slot->bitmap_top, bitmap.width, bitmap.rows, 1, Bytes(size_t{bitmap.width} * bitmap.rows)};
  for (size_t y = 0; y < bitmap.rows; y++) {
    const uint8_t* source = bitmap.buffer + y * static_cast<size_t>(bitmap.pitch);
    uint8_t* row = &sprite.pixels[y * bitmap.width];
    if (!mono) std::copy_n(source, bitmap.width, row);
    for (size_t x = 0; mono && x < bitmap.width; x++) row[x] = (source[x / 8] & (0x80 >> (x % 8))) != 0 ? 255 : 0;
  }
  return sprite;
}

/// The pen's track along the outline in the slot.
Sprite drawTrack(const Face& face, uint32_t glyph, const GlyphStyle& style, bool mono) {
  Outline outline = flipped(face->glyph->outline);
  Stroke stroke;
  stroke.radius = std::lround(style.strokeWidth * 64);
  stroke.join = style.lineJoin;
  Outline track = strokeOutline(face.library(), *outline.get(), stroke);
  const Box box = checkOutlineSize(face, glyph, *track.get());
  if (box.empty()) return {};
  Sprite sprite = Sprite::covering(box, 1);
  rasterize(face.library(), *track.get(), box, sprite.pixels.data());
  closeStrokeHoles(face.library(), *outline.get(), stroke, sprite);
  if (mono) {
    for (uint8_t& level : sprite.pixels) level = level < 128 ? 0 : 255;
  }
  return sprite;
}

/// Fills the inside of a stroke's track.
void addFill(Sprite& stroke, const Sprite& fill) {
  const Box shared = stroke.box().intersection(fill.box());
  for (int32_t y = shared.top; y < shared.bottom; y++) {
    addCoverage(&stroke.pixels[stroke.box().indexOf(shared.left, y)], &fill.pixels[fill.box().indexOf(shared.left, y)],
                1, shared.width());
  }
}

GlyphPicture drawPlain(Face& face, uint32_t glyph, double offsetX, const GlyphStyle& style) {
  FT_GlyphSlot slot = face.loadGlyph(glyph, style.loadFlags | FT_LOAD_NO_BITMAP | FT_LOAD_NO_SVG);
  if (slot->format != FT_GLYPH_FORMAT_OUTLINE || slot->outline.n_points == 0) return {};
  checkOutlineSize(face, glyph, slot->outline);
  if (style.bold > 0) {
    // It fails only for an outline that encloses nothing, which then stays as it is.
    static_cast<void>(FT_Outline_Embolden(&slot->outline, std::lround(style.bold * 64)));
  }
  if (style.color.slant != 0) {
    const FT_Matrix shear{0x10000, std::lround(style.color.slant * 0x10000), 0, 0x10000};
    FT_Outline_Transform(&slot->outline, &shear);
  }
  FT_Outline_Translate(&slot->outline, std::lround(offsetX * 64), 0);

  const bool mono = FT_LOAD_TARGET_MODE(style.loadFlags) == FT_RENDER_MODE_MONO;
  GlyphPicture picture;
  if (style.strokeWidth > 0) picture.stroke = drawTrack(face, glyph, style, mono);
  picture.fill = renderSlot(face, glyph, mono);
  addFill(picture.stroke, picture.fill);
  return picture;
}

}  // namespace

GlyphPicture drawGlyph(Face& face, uint32_t glyph, double offsetX, const GlyphStyle& style) {
  const bool scalable = FT_IS_SCALABLE(face.get());
  ColorGlyphOptions options = style.color;
  options.offsetX = offsetX;
  if (!scalable) options.slant = 0;
  if (style.useColor) {
    if (std::optional<Sprite> sprite = paintColorGlyph(face, glyph, options)) return {std::move(*sprite), {}};
  }
  GlyphPicture picture =
      scalable ? drawPlain(face, glyph, offsetX, style) : GlyphPicture{scalePlainBitmap(face, glyph, options), {}};
  picture.fill.trim();
  picture.stroke.trim();
  return picture;
}

}  // namespace ftn
