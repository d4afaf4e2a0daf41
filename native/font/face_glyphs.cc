// Loading and rendering a glyph, within the library's limits.
#include <ft2build.h>
#include FT_BITMAP_H

#include <algorithm>

#include "font/bitmap_pixels.h"
#include "font/face.h"

namespace ftn {
namespace {

/// No glyph's outline or hinting state needs a block of this size, whatever the limit on bitmaps is.
constexpr size_t kOrdinaryBlock = size_t{1} << 24;

}  // namespace

void Face::checkGlyphIndex(uint32_t index) const {
  if (index < static_cast<uint64_t>(face_->num_glyphs)) return;
  throw std::out_of_range("Expected the glyph index to be below " + std::to_string(face_->num_glyphs) +
                          ", the number of glyphs in " + label() + ", but got " + std::to_string(index));
}

void Face::failGlyph(FT_Error code, const char* verb, uint32_t index) const {
  const std::string glyph = "glyph " + std::to_string(index) + " of " + label();
  if (library_->allocator().refusal() == Allocator::Refusal::kBlock) {
    throw LimitError("maxBitmapPixels", static_cast<double>(library_->limits().maxBitmapPixels),
                     "The bitmap of " + glyph + " needs more pixels");
  }
  if (code == FT_Err_Raster_Overflow) {
    throw FreeTypeError(code, verb + glyph, "it is over ten ems or 65,535 pixels a side, or too far from its origin");
  }
  library_->fail(code, verb + glyph);
}

void Face::checkSlotSize(uint32_t index) const {
  const FT_Bitmap& bitmap = face_->glyph->bitmap;
  const unsigned width = pixelWidth(bitmap);
  const unsigned height = pixelHeight(bitmap);
  if (uint64_t{width} * height <= library_->limits().maxBitmapPixels) return;
  library_->checkBitmapSize(width, height, "Glyph " + std::to_string(index) + " of " + label());
}

FT_GlyphSlot Face::loadGlyph(uint32_t index, FT_Int32 flags, int mode) {
  checkGlyphIndex(index);
  const bool unscaled = (flags & (FT_LOAD_NO_SCALE | FT_LOAD_NO_RECURSE)) != 0;
  // A font without outlines has no font units either.
  if (unscaled && !FT_IS_SCALABLE(get())) {
    throw FreeTypeError(FT_Err_Invalid_Argument, "load a glyph of " + label() + " unscaled", "it is a bitmap font");
  }
  if (face_->size->metrics.y_ppem == 0 && !unscaled) {
    requireSize("load glyph " + std::to_string(index) + " of");
  }
  // Otherwise the linear advances of an unscaled glyph would follow whatever size happens to be set.
  if (unscaled) flags |= FT_LOAD_LINEAR_DESIGN;
  // Nothing here draws SVG, and FreeType follows a null pointer when it loads one without its SVG module.
  if (FT_HAS_SVG(get()) && (mode != kNoRender || FT_Get_Module(library_->get(), "ot-svg") == nullptr)) {
    flags |= FT_LOAD_NO_SVG;
  }

  // Embedded images and colour layers are allocated inside FreeType, where only the allocator can stop them.
  const size_t largestBitmap = std::min(library_->limits().maxBitmapPixels, Allocator::kUnlimited / 4) * 4;
  const Allocator::BlockLimit blocks(library_->allocator(), std::max(largestBitmap, kOrdinaryBlock));
  FT_GlyphSlot slot = face_->glyph;
  // Loading alone works out the bitmap's size, so it can be judged before it is allocated.
  FT_Error error = FT_Load_Glyph(get(), index, flags & ~static_cast<FT_Int32>(FT_LOAD_RENDER));
  if (error != FT_Err_Ok) failGlyph(error, "load ", index);
  if (mode != kNoRender || slot->format == FT_GLYPH_FORMAT_BITMAP) checkSlotSize(index);

  // Only a distance field can be made from a glyph that is a bitmap already.
  if (mode == kNoRender || (slot->format == FT_GLYPH_FORMAT_BITMAP && mode != FT_RENDER_MODE_SDF)) return slot;
  if (slot->format == FT_GLYPH_FORMAT_BITMAP) {
    if (slot->bitmap.buffer == nullptr) return slot;
    error = FT_GlyphSlot_Own_Bitmap(slot);
  }
  if (error == FT_Err_Ok) error = FT_Render_Glyph(slot, static_cast<FT_Render_Mode>(mode));
  if (error != FT_Err_Ok) failGlyph(error, "render ", index);
  checkSlotSize(index);
  return slot;
}

}  // namespace ftn
