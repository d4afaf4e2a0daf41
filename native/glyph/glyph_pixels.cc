// The glyph source's pictures.
#include <algorithm>
#include <cmath>
#include <string>
#include <utility>

#include "font/bitmap.h"
#include "font/strikes.h"
#include "glyph/glyph_source.h"
#include "glyph/paint_graph.h"
#include "glyph/scaled_bitmap.h"
#include "raster/raster.h"
#include "raster/stroke.h"
#include "raster/trace.h"
#include "raster/warp.h"

namespace ftn {
namespace {

/// Throws when the pixels are too many, or too far out for FreeType to work with.
Box checkSize(const Face& face, uint32_t glyph, const Box& box) {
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

/// A quarter clockwise.
Sprite turned(const Sprite& sprite) {
  const Box from = sprite.box();
  const Box to{-from.bottom, from.left, -from.top, from.right};
  Sprite result = Sprite::covering(to, sprite.channels);
  const uint8_t* pixel = sprite.pixels.data();
  for (int32_t y = from.top; y < from.bottom; y++) {
    for (int32_t x = from.left; x < from.right; x++, pixel += sprite.channels) {
      std::copy_n(pixel, sprite.channels, &result.pixels[to.indexOf(-y - 1, x) * sprite.channels]);
    }
  }
  return result;
}

/// Clockwise, of a map that keeps pixels.
int quarterTurnsOf(const Affine& map) { return static_cast<int>(map.xx != 0 ? 1 - map.xx : 2 - map.yx); }

bool isMono(const GlyphStyle& style) { return FT_LOAD_TARGET_MODE(style.hinting) == FT_RENDER_MODE_MONO; }

/// A strike's pixels through a map, within the limits.
Sprite warpStrike(const Sprite& strike, const Affine& map, Enlarging enlarging, PaintBudget& budget) {
  const Warp warp(strike.box(), map, enlarging);
  budget.checkSprite(warp.box());
  budget.spendPixels(warp.cost(warp.box()));
  return warp.apply(strike, warp.box(), [&] { budget.throwIfCancelled(); });
}

/// Dark colours become more ink than light ones, and even white leaves some.
Sprite toCoverage(const Sprite& colors) {
  Sprite coverage = Sprite::covering(colors.box(), 1);
  for (size_t i = 0; i < coverage.pixels.size(); i++) {
    const uint8_t* pixel = &colors.pixels[i * 4];
    const int light = (3 * pixel[0] + 8 * pixel[1] + pixel[2]) / 16;
    coverage.pixels[i] = static_cast<uint8_t>(std::max(pixel[3] - light, 0));
  }
  return coverage;
}

}  // namespace

GlyphSource::Pose GlyphSource::poseAt(Position offset) const {
  const Affine& map = style_.transform;
  const double along = offset.x * map.xx + offset.y * map.yx;
  const double across = offset.x * map.xy + offset.y * map.yy;
  if (keepsPixels(map) && across == 0) return {Affine::shift({along, 0}), true};
  return {Affine::shift(offset) * map, false};
}

Sprite GlyphSource::drawStroke(const Face& face, uint32_t glyph, const FT_Outline& upwards, const Pose& pose) const {
  Sprite track = drawTrack(face.library(), *flipped(upwards).get(), pen(1.0 / 64), pose.upright ? Affine{} : pose.map,
                           [&](const Box& box) { return checkSize(face, glyph, box); });
  if (isMono(style_)) {
    for (uint8_t& level : track.pixels) level = level < 128 ? 0 : 255;
  }
  return track;
}

Face* GlyphSource::loadForPixels(uint32_t glyph) {
  Face* face = outlineFaceAt(style_.size);
  if (face == nullptr) return nullptr;
  const bool styled = isStyled();
  FT_GlyphSlot slot = face->loadGlyph(glyph, hintedLoadFlags(style_.hinting) | (styled ? FT_LOAD_NO_BITMAP : 0));
  if (slot->format != FT_GLYPH_FORMAT_OUTLINE || !styled) return face;
  checkSize(*face, glyph, pixelBounds(slot->outline));
  synthesize(slot->outline, 1.0 / 64);
  return face;
}

GlyphExtent GlyphSource::measureLoaded(const Face& face) const {
  const FT_GlyphSlotRec& slot = *face->glyph;
  GlyphExtent extent{slotBox(slot), static_cast<double>(slot.advance.x) / 64};
  if (slot.format != FT_GLYPH_FORMAT_OUTLINE) return extent;
  if (style_.hinting == FT_LOAD_NO_HINTING || style_.hinting == FT_LOAD_TARGET_LIGHT) {
    extent.advance = static_cast<double>(slot.linearHoriAdvance) / 65536;
  }
  if (slot.outline.n_points == 0) return {{}, extent.advance};
  if (style_.bold > 0 || style_.slant != 0) extent.box = pixelBounds(*flipped(slot.outline).get());
  if (style_.strokeWidth > 0) {
    Outline track = strokeOutline(face.library(), *flipped(slot.outline).get(), pen(1.0 / 64));
    extent.box = extent.box.hull(pixelBounds(*track.get()));
  }
  return extent;
}

GlyphPicture GlyphSource::drawLoaded(Face& face, uint32_t glyph, const Pose& pose) const {
  FT_GlyphSlot slot = face->glyph;
  GlyphPicture picture;
  if (slot->format == FT_GLYPH_FORMAT_BITMAP) {
    // The font drew it for the pixel grid, so it goes to the nearest pixel.
    picture.fill = slotCoverage(*slot);
    if (!pose.upright) return finished(std::move(picture), {});
    picture.fill.left += static_cast<int32_t>(std::lround(pose.map.dx));
    return picture;
  }
  if (slot->format != FT_GLYPH_FORMAT_OUTLINE || slot->outline.n_points == 0) return {};
  if (pose.upright) FT_Outline_Translate(&slot->outline, std::lround(pose.map.dx * 64), 0);
  checkSize(face, glyph, pixelBounds(slot->outline));
  if (style_.strokeWidth > 0) picture.stroke = drawStroke(face, glyph, slot->outline, pose);
  if (!pose.upright) {
    const Affine flip = Affine::scaling(1, -1);
    mapOutline(slot->outline, flip * pose.map * flip);
    checkSize(face, glyph, pixelBounds(slot->outline));
  }
  // FreeType's own rendering of a slot controls dropouts in mono, and samples overlapping contours finely.
  face.renderSlot(isMono(style_) ? FT_RENDER_MODE_MONO : FT_RENDER_MODE_NORMAL);
  picture.fill = slotCoverage(*slot);
  addFill(picture.stroke, picture.fill);
  return picture;
}

GlyphPicture GlyphSource::drawPlainBitmap(const Choice& choice, uint32_t glyph, const Pose& pose, PaintBudget& budget) {
  const Sprite strike = strikeCoverage(choice, glyph);
  // The font drew it for the pixel grid, so it goes to the nearest pixel.
  const double shift = pose.upright ? std::round(pose.map.dx) : 0;
  const Affine map = pose.map * Affine::scaling(choice.scale, choice.scale);
  GlyphPicture picture;
  picture.fill = pose.upright ? scaleCoverage(strike, {choice.scale, shift}, budget)
                              : warpStrike(strike, map, Enlarging::kSharp, budget);
  if (style_.strokeWidth == 0 || picture.fill.pixels.empty()) return picture;
  checkSize(face_, glyph, picture.fill.box());
  Outline edges = traceSprite(strike);
  const FT_Outline& view = *edges.get();
  for (FT_Vector& point : Span<FT_Vector>(view.points, static_cast<size_t>(view.n_points))) {
    point = {std::lround(static_cast<double>(point.x) * choice.scale + shift * 64),
             std::lround(static_cast<double>(point.y) * choice.scale)};
  }
  picture.stroke = drawStroke(face_, glyph, view, pose);
  addFill(picture.stroke, picture.fill);
  return picture;
}

GlyphPicture GlyphSource::drawChosen(const Choice& choice, uint32_t glyph, const Pose& pose,
                                     const JobControl* control) {
  PaintBudget budget(face_, glyph, style_.limits, control);
  if (choice.form == Form::kPlainBitmap) return drawPlainBitmap(choice, glyph, pose, budget);
  GlyphPicture picture;
  if (choice.form == Form::kPaints) {
    GlyphStyle style = style_;
    if (choice.grey) style.textColor = GlyphStyle{}.textColor;
    const PaintGraph graph = buildPaintGraph(*outlineFace(), glyph, style, pose.map, budget);
    picture = {drawPaintGraph(face_.library(), graph.root, budget), {}, graph.usesTextColor && !choice.grey};
  } else {
    const FT_GlyphSlotRec& slot = *face_.loadGlyph(glyph, strikeLoadFlags(true));
    const Affine map = pose.map * Affine{choice.scale, -choice.scale * style_.slant, 0, 0, choice.scale, 0};
    picture.fill = pose.upright ? scaleColors(slot, {choice.scale, pose.map.dx, style_.slant}, budget)
                                : warpStrike(scaleColors(slot, {}, budget), map, Enlarging::kSmooth, budget);
  }
  if (choice.grey) picture.fill = toCoverage(picture.fill);
  return picture;
}

GlyphPicture GlyphSource::finished(GlyphPicture picture, const Pose& pose) const {
  const int turns = pose.upright ? quarterTurnsOf(style_.transform) : 0;
  for (Sprite* sprite : {&picture.fill, &picture.stroke}) {
    sprite->trim();
    for (int i = 0; i < turns; i++) *sprite = turned(*sprite);
  }
  return picture;
}

GlyphPicture GlyphSource::picture(uint32_t glyph, Position offset, const JobControl* control) {
  face_.checkPixelSize(style_.size);
  const Choice choice = choose(glyph);
  const Pose pose = poseAt(offset);
  if (choice.form != Form::kOutline) return finished(drawChosen(choice, glyph, pose, control), pose);
  Face* face = loadForPixels(glyph);
  return face != nullptr ? finished(drawLoaded(*face, glyph, pose), pose) : GlyphPicture{};
}

GlyphExtent GlyphSource::extent(uint32_t glyph, const JobControl* control, GlyphPicture* drawn) {
  face_.checkPixelSize(style_.size);
  const Choice choice = choose(glyph);
  const FT_GlyphSlotRec& slot = *face_->glyph;
  GlyphExtent extent;
  Face* outlines = nullptr;
  if (choice.form == Form::kColorBitmap || choice.form == Form::kPlainBitmap) {
    extent = {scaledBox(slotBox(slot), {choice.scale}), static_cast<double>(slot.advance.x) / 64 * choice.scale};
  } else if (outlines = loadForPixels(glyph); outlines != nullptr) {
    extent = measureLoaded(*outlines);
  } else if (const int strike = bestStrike(face_, style_.size);
             FT_Select_Size(face_.get(), strike) == FT_Err_Ok &&
             FT_Load_Glyph(face_.get(), glyph, FT_LOAD_COLOR | FT_LOAD_BITMAP_METRICS_ONLY) == FT_Err_Ok) {
    // A bitmap font's blank glyph.
    extent.advance = static_cast<double>(slot.advance.x) / 64 * (style_.size / strikeSize(face_, strike));
  }
  extent.box = extent.box.mapped(style_.transform);
  const Pose pose = poseAt({});

  const bool hasColors = choice.form == Form::kPaints || choice.form == Form::kColorBitmap;
  const bool measuresPixels = hasColors || (choice.form == Form::kPlainBitmap && isStyled()) || !pose.upright;
  extent.colored = hasColors && !choice.grey;
  GlyphPicture picture;
  if (measuresPixels || drawn != nullptr) {
    if (choice.form != Form::kOutline) {
      picture = finished(drawChosen(choice, glyph, pose, control), pose);
    } else if (outlines != nullptr) {
      picture = finished(drawLoaded(*outlines, glyph, pose), pose);
    }
  }
  if (measuresPixels) extent.box = picture.fill.box().hull(picture.stroke.box());
  extent.box = extent.box.empty() ? Box{} : checkSize(face_, glyph, extent.box);
  if (drawn != nullptr) *drawn = std::move(picture);
  return extent;
}

}  // namespace ftn
