// The glyphs of a bitmap atlas: plain, stroked or in colour.
#include <algorithm>
#include <array>
#include <cstring>

#include "atlas/glyph_drawer.h"
#include "font/bitmap.h"
#include "font/bitmap_pixels.h"
#include "font/draw_outline.h"
#include "paint/raster.h"
#include "paint/stroke.h"

namespace ftn {
namespace {

FT_Int32 loadFlags(const AtlasSource& source, bool scalable) {
  constexpr std::array<FT_Int32, 5> kByHinting{FT_LOAD_NO_HINTING, FT_LOAD_TARGET_LIGHT, FT_LOAD_TARGET_NORMAL,
                                               FT_LOAD_TARGET_MONO, FT_LOAD_FORCE_AUTOHINT};
  const bool wantsStrikes = source.hinting == AtlasHinting::kNormal || source.hinting == AtlasHinting::kMono;
  const bool outlinesOnly = scalable && (!wantsStrikes || source.stroke);
  return kByHinting.at(static_cast<size_t>(source.hinting)) | (outlinesOnly ? FT_LOAD_NO_BITMAP : 0);
}

/// Copies the part of an RGBA image at `from` that lies in `box`.
void copyClipped(const uint8_t* pixels, const GlyphBox& from, const GlyphBox& box, const PageView& view) {
  const int shiftX = from.left - box.left;
  const int shiftY = box.top - from.top;
  const int startX = std::max(0, -shiftX);
  const int endX = std::min(from.width, box.width - shiftX);
  for (int y = std::max(0, -shiftY); startX < endX && y < std::min(from.height, box.height - shiftY); y++) {
    const size_t start = static_cast<size_t>(y) * static_cast<size_t>(from.width) + static_cast<size_t>(startX);
    std::memcpy(view.at(startX + shiftX, y + shiftY), pixels + 4 * start, 4 * static_cast<size_t>(endX - startX));
  }
}

/// Puts `under`, with this coverage, behind a straight RGBA pixel.
void putBehind(uint8_t* pixel, FT_Color under, unsigned coverage) {
  const unsigned front = pixel[3] * 255U;
  const unsigned back = (coverage * under.alpha * (255U - pixel[3]) + 127) / 255;
  const unsigned alpha = front + back;
  const std::array<unsigned, 3> color{under.red, under.green, under.blue};
  for (size_t c = 0; c < 3; c++) {
    pixel[c] = static_cast<uint8_t>(alpha == 0 ? color[c] : (pixel[c] * front + color[c] * back + alpha / 2) / alpha);
  }
  pixel[3] = static_cast<uint8_t>((alpha + 127) / 255);
}

void unpremultiply(Bytes& rgba) {
  for (size_t at = 0; at + 4 <= rgba.size(); at += 4) {
    const unsigned alpha = rgba[at + 3];
    for (size_t c = at; alpha != 0 && c < at + 3; c++) {
      rgba[c] = static_cast<uint8_t>(std::min(255U, (rgba[c] * 255U + alpha / 2) / alpha));
    }
  }
}

class BitmapDrawer final : public GlyphDrawer {
 public:
  BitmapDrawer(const AtlasSource& source, const AtlasFont& font, const JobControl& control)
      : GlyphDrawer(font),
        source_(source),
        control_(control),
        flags_(loadFlags(source, FT_IS_SCALABLE(face().get()))),
        mono_(source.hinting == AtlasHinting::kMono) {
    if (FT_HAS_COLOR(face().get()) && !FT_IS_SCALABLE(face().get())) {
      // Colour strikes are scaled to the size, and are all that such a font has to draw.
      face().selectStrike(face()->num_fixed_sizes - 1);
      strikeScale_ = source.size / std::max<int>(1, face()->size->metrics.y_ppem);
      return;
    }
    face().setPixelSize(source.size);
    if (source.stroke && !FT_IS_SCALABLE(face().get())) {
      throw FreeTypeError(FT_Err_Invalid_Glyph_Format, "stroke the glyphs of " + face().label(), "it has no outlines");
    }
  }

  MeasuredGlyph measure(uint32_t index) override {
    const std::optional<Sprite> sprite = paintInColor(index);
    FT_GlyphSlot slot = face().loadGlyph(index, strikeScale_ ? FT_LOAD_COLOR | FT_LOAD_BITMAP_METRICS_ONLY : flags_);
    const bool outlined = slot->format == FT_GLYPH_FORMAT_OUTLINE;
    const bool unfitted = source_.hinting == AtlasHinting::kNone || source_.hinting == AtlasHinting::kLight;
    MeasuredGlyph glyph;
    glyph.advance = outlined && unfitted ? static_cast<double>(slot->linearHoriAdvance) / 65536
                                         : static_cast<double>(slot->advance.x) / 64 * strikeScale_.value_or(1);
    if (sprite) {
      const double left = sprite->left;
      const double top = sprite->top;
      glyph.box = enclose(index, left, top - sprite->height, left + sprite->width, top, source_.padding);
    }
    if (sprite || strikeScale_ || (outlined && slot->outline.n_points == 0)) return glyph;
    const double left = slot->bitmap_left;
    const double top = slot->bitmap_top;
    glyph.box = enclose(index, left, top - slot->bitmap.rows, left + slot->bitmap.width, top, source_.padding);
    if (!outlined || !source_.stroke || glyph.box.width == 0) return glyph;
    Outline band = strokeOutline(face().library(), slot->outline, *source_.stroke);
    FT_BBox ink{};
    FT_Outline_Get_CBox(band.get(), &ink);
    const auto pixels = [](FT_Pos length) { return static_cast<double>(length) / 64; };
    glyph.box = enclose(index, std::min(left, pixels(ink.xMin)), std::min(top - slot->bitmap.rows, pixels(ink.yMin)),
                        std::max(left + slot->bitmap.width, pixels(ink.xMax)), std::max(top, pixels(ink.yMax)),
                        source_.padding);
    return glyph;
  }

  void draw(uint32_t index, const GlyphBox& box, const PageView& view) override {
    if (std::optional<Sprite> sprite = paintInColor(index)) {
      unpremultiply(sprite->pixels);
      const GlyphBox from{sprite->left, sprite->top, static_cast<int>(sprite->width), static_cast<int>(sprite->height)};
      copyClipped(sprite->pixels.data(), from, box, view);
      return;
    }
    FT_GlyphSlot slot = face().loadGlyph(index, flags_, mono_ ? FT_RENDER_MODE_MONO : FT_RENDER_MODE_NORMAL);
    FT_Bitmap bitmap = slot->bitmap;
    if (bitmap.buffer == nullptr) return;
    if (bitmap.pitch < 0) {
      coverage_.resize(byteLength(bitmap));
      copyRows(bitmap, coverage_.data());
      bitmap.buffer = coverage_.data();
      bitmap.pitch = -bitmap.pitch;
    }
    const GlyphBox from{slot->bitmap_left, slot->bitmap_top, static_cast<int>(pixelWidth(bitmap)),
                        static_cast<int>(pixelHeight(bitmap))};
    rgba_.resize(size_t{4} * pixelWidth(bitmap) * pixelHeight(bitmap));
    writeRgba(bitmap, source_.color, FT_Color{}, rgba_.data());
    copyClipped(rgba_.data(), from, box, view);
    if (source_.stroke) drawStroke(index, *source_.stroke, box, view);
  }

 private:
  /// Measuring paints too: only that tells a colour glyph's ink, and keeping the sprites would double the memory.
  std::optional<Sprite> paintInColor(uint32_t index) {
    if (!FT_HAS_COLOR(face().get()) || (!source_.palette && !strikeScale_)) return std::nullopt;
    ColorGlyphOptions options;
    options.size = source_.size;
    options.palette = source_.palette.value_or(0);
    options.textColor = {source_.color.red, source_.color.green, source_.color.blue, source_.color.alpha};
    options.limits = source_.paintLimits;
    options.control = &control_;
    return paintColorGlyph(face(), index, options);
  }

  /// The band along the contours, joined with the shape, is right whatever their directions and overlaps.
  void drawStroke(uint32_t index, const Stroke& stroke, const GlyphBox& box, const PageView& view) {
    FT_Outline& shape = face().loadGlyph(index, flags_)->outline;
    Sprite band = Sprite::covering({box.left, -box.top, box.left + box.width, box.height - box.top}, 1);
    Outline downwards = flipped(shape);
    Outline track = strokeOutline(face().library(), *downwards.get(), stroke);
    ftn::rasterize(face().library(), *track.get(), band.box(), band.pixels.data());
    closeStrokeHoles(face().library(), *downwards.get(), stroke, band);
    const size_t area = band.pixels.size();
    coverage_.assign(area, 0);
    rasterize(shape, box, coverage_.data());
    for (size_t at = 0; at < area; at++) {
      unsigned covered = std::max(coverage_[at], band.pixels[at]);
      if (mono_) covered = covered < 128 ? 0 : 255;
      const auto width = static_cast<size_t>(box.width);
      putBehind(view.at(static_cast<int>(at % width), static_cast<int>(at / width)), source_.strokeColor, covered);
    }
  }

  void rasterize(FT_Outline& outline, const GlyphBox& box, uint8_t* coverage) {
    control_.throwIfCancelled();
    FT_Bitmap target{};
    target.width = static_cast<unsigned>(box.width);
    target.rows = static_cast<unsigned>(box.height);
    target.pitch = box.width;
    target.buffer = coverage;
    target.num_grays = 256;
    target.pixel_mode = FT_PIXEL_MODE_GRAY;
    FT_Outline_Translate(&outline, FT_Pos{-64} * box.left, FT_Pos{64} * (box.height - box.top));
    face().check(drawOutline(face().library(), outline, target), "stroke a glyph of");
  }

  const AtlasSource& source_;
  const JobControl& control_;
  FT_Int32 flags_;
  bool mono_;
  /// From the selected strike to the size, in a font of only colour bitmaps.
  std::optional<double> strikeScale_;
  Bytes rgba_;
  Bytes coverage_;
};

}  // namespace

std::unique_ptr<GlyphDrawer> makeBitmapDrawer(const AtlasSource& source, const AtlasFont& font,
                                              const JobControl& control) {
  return std::make_unique<BitmapDrawer>(source, font, control);
}

}  // namespace ftn
