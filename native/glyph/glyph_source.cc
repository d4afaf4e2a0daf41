// The choice of what a glyph is drawn from, and its paths and bounds. glyph_pixels.cc draws it.
#include "glyph/glyph_source.h"

#include FT_BBOX_H

#include <algorithm>
#include <cmath>
#include <string>
#include <utility>

#include "font/bitmap.h"
#include "font/strikes.h"
#include "glyph/paint_graph.h"
#include "glyph/scaled_bitmap.h"
#include "raster/stroke.h"

namespace ftn {
namespace {

InkBox hull(const InkBox& a, const InkBox& b) {
  return {std::min(a.xMin, b.xMin), std::min(a.yMin, b.yMin), std::max(a.xMax, b.xMax), std::max(a.yMax, b.yMax)};
}

InkBox bitmapBounds(const Box& strike, double scale) {
  return {strike.left * scale, -strike.bottom * scale, strike.right * scale, -strike.top * scale};
}

std::optional<InkBox> hull(const std::optional<InkBox>& a, const std::optional<InkBox>& b) {
  if (a && b) return hull(*a, *b);
  return a ? a : b;
}

InkBox slanted(const InkBox& box, double slant) {
  const auto [least, most] = std::minmax({box.yMin * slant, box.yMax * slant});
  return {box.xMin + least, box.yMin, box.xMax + most, box.yMax};
}

/// `map` has y down and no shift.
InkBox mapped(const InkBox& box, const Affine& map) {
  const auto corner = [&](double x, double y) {
    const Position moved = map.apply({x, -y});
    return InkBox{moved.x, -moved.y, moved.x, -moved.y};
  };
  return hull(hull(corner(box.xMin, box.yMin), corner(box.xMax, box.yMin)),
              hull(corner(box.xMin, box.yMax), corner(box.xMax, box.yMax)));
}

}  // namespace

std::optional<InkBox> GlyphPath::bounds() {
  FT_BBox box{};
  check(FT_Outline_Get_BBox(outline.get(), &box), "measure a glyph");
  if (box.xMin >= box.xMax || box.yMin >= box.yMax) return std::nullopt;
  const auto pixels = [this](FT_Pos value) { return static_cast<double>(value) * scale; };
  return InkBox{pixels(box.xMin), pixels(box.yMin), pixels(box.xMax), pixels(box.yMax)};
}

GlyphSource::GlyphSource(const FaceCopy& font, const GlyphStyle& style) : face_(font.settings, font.recipe) {
  setStyle(style);
}

void GlyphSource::setStyle(const GlyphStyle& style) {
  style_ = style;
  if (!keepsPixels(style.transform)) style_.hinting |= FT_LOAD_NO_HINTING;
}

void GlyphSource::setCoordinates(const std::vector<FT_Fixed>& coordinates) {
  if (face_.recipe().instance == 0 && face_.recipe().coordinates == coordinates) return;
  outlineSize_ = 0;
  hiddenOutlines_.reset();
  face_.setDesignCoordinates(coordinates);
}

double GlyphSource::unscaledSize(double size) {
  face_.checkPixelSize(size);
  if (FT_IS_SCALABLE(face_.get()) || FT_HAS_COLOR(face_.get())) return size;
  face_.setPixelSize(size);
  for (const int strike : strikesByFit(face_, face_->size->metrics.y_ppem - 0.5)) {
    if (std::lround(strikeSize(face_, strike)) == face_->size->metrics.y_ppem) return strikeSize(face_, strike);
  }
  return size;
}

std::optional<double> GlyphSource::findBitmap(uint32_t glyph, bool colored) {
  const FT_Int32 flags = strikeLoadFlags(colored) | FT_LOAD_BITMAP_METRICS_ONLY;
  const FT_GlyphSlotRec& slot = *face_->glyph;
  PaintBudget budget(face_, glyph, style_.limits);
  // A strike may lack a glyph that another has.
  for (const int strike : strikesByFit(face_, style_.size)) {
    budget.spendNodes(1);
    if (FT_IS_SCALABLE(face_.get())) outlineSize_ = 0;
    if (FT_Select_Size(face_.get(), strike) != FT_Err_Ok || FT_Load_Glyph(face_.get(), glyph, flags) != FT_Err_Ok)
      continue;
    if (slot.format != FT_GLYPH_FORMAT_BITMAP || slot.bitmap.width == 0 || slot.bitmap.rows == 0) continue;
    if (!colored || slot.bitmap.pixel_mode == FT_PIXEL_MODE_BGRA) return style_.size / strikeSize(face_, strike);
  }
  return std::nullopt;
}

void GlyphSource::checkExists(uint32_t glyph) const {
  if (glyph < static_cast<uint64_t>(face_->num_glyphs)) return;
  throw FreeTypeError(FT_Err_Invalid_Glyph_Index, "draw glyph " + std::to_string(glyph) + " of " + face_.label(),
                      "the font is damaged, and has only " + std::to_string(face_->num_glyphs) + " glyphs");
}

std::optional<GlyphSource::Choice> GlyphSource::chooseColors(uint32_t glyph) {
  if (!FT_HAS_COLOR(face_.get())) return std::nullopt;
  const bool scalable = FT_IS_SCALABLE(face_.get());
  const auto isPainted = [&](const Face* face) {
    return face != nullptr && (hasPaints(*face, glyph) || face->hasLayers(glyph));
  };
  if (scalable && isPainted(&face_)) return Choice{Form::kPaints};
  if (const std::optional<double> scale = findBitmap(glyph, true)) return Choice{Form::kColorBitmap, *scale};
  if (!scalable && !findBitmap(glyph, false) && isPainted(outlineFace())) return Choice{Form::kPaints};
  return std::nullopt;
}

std::optional<GlyphSource::Choice> GlyphSource::chooseSubstitute(uint32_t glyph) {
  const bool hidesColors = !style_.useColor && FT_HAS_COLOR(face_.get());
  if (!hidesColors && !FT_HAS_FIXED_SIZES(face_.get())) return std::nullopt;
  // An outline that fails to load is reported by whoever asks for it.
  const Face* outlines = outlineFace();
  if (outlines != nullptr && (FT_Load_Glyph(outlines->get(), glyph, FT_LOAD_NO_SCALE | FT_LOAD_NO_SVG) != FT_Err_Ok ||
                              (*outlines)->glyph->outline.n_points > 2)) {
    return std::nullopt;
  }
  if (const std::optional<Choice> colors = hidesColors ? chooseColors(glyph) : std::nullopt) {
    return Choice{colors->form, colors->scale, true};
  }
  const std::optional<double> scale = findBitmap(glyph, false);
  if (!scale) return std::nullopt;
  // A space may have a bitmap too.
  Sprite ink = slotCoverage(*face_.loadGlyph(glyph, strikeLoadFlags(false)));
  ink.trim();
  return ink.pixels.empty() ? std::nullopt : std::optional(Choice{Form::kPlainBitmap, *scale});
}

GlyphSource::Choice GlyphSource::choose(uint32_t glyph) {
  checkExists(glyph);
  if (const std::optional<Choice> colors = style_.useColor ? chooseColors(glyph) : std::nullopt) return *colors;
  if (!FT_IS_SCALABLE(face_.get())) {
    if (const std::optional<double> scale = findBitmap(glyph, false)) return {Form::kPlainBitmap, *scale};
  }
  return chooseSubstitute(glyph).value_or(Choice{Form::kOutline});
}

GlyphKind GlyphSource::kind(uint32_t glyph) {
  const Choice choice = choose(glyph);
  if (choice.form == Form::kOutline) return GlyphKind::kOutline;
  return choice.form == Form::kPlainBitmap || choice.grey ? GlyphKind::kBitmap : GlyphKind::kColor;
}

Face* GlyphSource::outlineFace() {
  if (FT_IS_SCALABLE(face_.get())) return &face_;
  if (!hiddenOutlines_) {
    FaceRecipe recipe;
    recipe.file = FT_HAS_COLOR(face_.get()) ? withoutBitmaps(face_) : nullptr;
    recipe.coordinates = face_.recipe().coordinates;
    recipe.properties = face_.recipe().properties;
    hiddenOutlines_.emplace();
    try {
      if (recipe.file) *hiddenOutlines_ = std::make_unique<Face>(face_.sharedLibrary(), recipe);
    } catch (const FreeTypeError&) {
      // Some fonts have such tables only to be taken for TrueType, and nothing usable in them.
      return nullptr;
    }
  }
  Face* hidden = hiddenOutlines_->get();
  const bool usable = hidden != nullptr && FT_IS_SCALABLE(hidden->get()) && (*hidden)->num_glyphs >= face_->num_glyphs;
  return usable ? hidden : nullptr;
}

Face* GlyphSource::outlineFaceAt(double size) {
  Face* face = outlineFace();
  const bool exact = !isHinted(style_.hinting, size) && FT_HAS_FIXED_SIZES(face_.get());
  if (face == nullptr || (outlineSize_ == size && exactSize_ == exact)) return face;
  outlineSize_ = 0;
  face->setWorkingSize(size, exact);
  exactSize_ = exact;
  outlineSize_ = size;
  return face;
}

void GlyphSource::synthesize(FT_Outline& outline, double scale) const {
  if (style_.bold > 0) {
    // It fails only for an outline that encloses nothing, which then stays as it is.
    static_cast<void>(FT_Outline_Embolden(&outline, std::lround(std::min(style_.bold, style_.size) / scale)));
  }
  if (style_.slant != 0) {
    const FT_Matrix shear{0x10000, std::lround(style_.slant * 0x10000), 0, 0x10000};
    FT_Outline_Transform(&outline, &shear);
  }
}

Stroke GlyphSource::pen(double scale) const {
  // The stroker's sums must fit a 32-bit `long`.
  constexpr double kWidest = 1 << 26;
  Stroke stroke;
  stroke.radius = std::lround(std::min(style_.strokeWidth / scale, kWidest));
  stroke.join = style_.lineJoin;
  return stroke;
}

GlyphPath GlyphSource::pathOf(const FT_GlyphSlotRec& slot, double scale) const {
  GlyphPath path{{0, 0}, scale, static_cast<double>(slot.metrics.horiAdvance) * scale};
  if (slot.format != FT_GLYPH_FORMAT_OUTLINE || slot.outline.n_points == 0) return path;
  path.outline = Outline(slot.outline);
  synthesize(*path.outline.get(), scale);
  return transformed(std::move(path));
}

GlyphPath GlyphSource::transformed(GlyphPath path) const {
  const Affine& map = style_.transform;
  if (map.xx == 1 && keepsPixels(map)) return path;
  const auto fixed = [](double factor) { return std::lround(factor * 0x10000); };
  const FT_Matrix upwards{fixed(map.xx), fixed(-map.xy), fixed(-map.yx), fixed(map.yy)};
  FT_Outline_Transform(path.outline.get(), &upwards);
  return path;
}

GlyphPath GlyphSource::path(uint32_t glyph) {
  checkExists(glyph);
  if (!FT_HAS_FIXED_SIZES(face_.get())) return outlinePath(glyph);
  const Choice choice = choose(glyph);
  if (choice.form == Form::kPlainBitmap) return tracedPath(strikeCoverage(choice, glyph), choice.scale);
  // Beside a bitmap, an outline is a stand-in that nobody is meant to see.
  return FT_IS_SCALABLE(face_.get()) || choice.form == Form::kOutline ? outlinePath(glyph) : GlyphPath{};
}

GlyphPath GlyphSource::silhouette(uint32_t glyph) {
  GlyphPath shape = path(glyph);
  const std::optional<Choice> colors =
      FT_HAS_COLOR(face_.get()) && !(shape.outline.get()->n_points > 2) ? chooseColors(glyph) : std::nullopt;
  if (!colors) return shape;
  PaintBudget budget(face_, glyph, style_.limits);
  if (colors->form == Form::kColorBitmap) {
    const FT_GlyphSlotRec& slot = *face_.loadGlyph(glyph, strikeLoadFlags(true));
    return tracedPath(scaleColors(slot, {1, 0, style_.slant}, budget), colors->scale);
  }
  // Large enough to lose nothing to rounding.
  GlyphStyle large = style_;
  large.size = 1024;
  const PaintGraph graph = buildPaintGraph(*outlineFace(), glyph, large, {}, budget);
  return transformed({paintedShape(graph.root), style_.size / large.size / 64});
}

GlyphPath GlyphSource::strokeCores(uint32_t glyph) {
  GlyphPath shape = path(glyph);
  shape.outline = coresOfStroke(face_.library(), *shape.outline.get(), pen(shape.scale));
  return shape;
}

GlyphPath GlyphSource::outlinePath(uint32_t glyph) {
  const Face* outlines = outlineFace();
  if (outlines == nullptr || !(style_.size > 0)) return {};
  const bool hinted = isHinted(style_.hinting, style_.size);
  // At a pixel for each font unit, outlines lose nothing to rounding.
  const double size = hinted ? style_.size : std::clamp<double>((*outlines)->units_per_EM, 256, 16384);
  const FT_Int32 flags = (hinted ? style_.hinting : FT_LOAD_NO_HINTING) | FT_LOAD_NO_BITMAP | FT_LOAD_NO_SVG;
  return pathOf(*outlineFaceAt(size)->loadGlyph(glyph, flags), style_.size / size / 64);
}

GlyphPath GlyphSource::designPath(uint32_t glyph) {
  checkExists(glyph);
  Face* outlines = outlineFace();
  if (outlines == nullptr || (*outlines)->units_per_EM == 0) return {};
  // A tricky font assembles its glyphs by hinting, which needs a size.
  if (FT_IS_TRICKY(outlines->get())) {
    face_.checkPixelSize(style_.size);
    return pathOf(*outlineFaceAt(style_.size)->loadGlyph(glyph, FT_LOAD_NO_BITMAP), 1.0 / 64);
  }
  return pathOf(*outlines->loadGlyph(glyph, FT_LOAD_NO_SCALE), style_.size / (*outlines)->units_per_EM);
}

GlyphPath GlyphSource::scaledPath(uint32_t glyph) {
  checkExists(glyph);
  Face* outlines = outlineFaceAt(style_.size);
  if (outlines == nullptr) return {};
  return pathOf(*outlines->loadGlyph(glyph, hintedLoadFlags(FT_LOAD_NO_HINTING)), 1.0 / 64);
}

std::optional<InkBox> GlyphSource::strokedBounds(GlyphPath shape) const {
  const std::optional<InkBox> bounds = shape.bounds();
  if (style_.strokeWidth == 0) return bounds;
  shape.outline = strokeOutline(face_.library(), *shape.outline.get(), pen(shape.scale));
  return hull(bounds, shape.bounds());
}

std::optional<InkBox> GlyphSource::outlineBounds(uint32_t glyph) {
  std::optional<InkBox> bounds = strokedBounds(outlinePath(glyph));
  // Paths show the outline where pixels show the font's own bitmap, so there is room for both.
  if (FT_IS_SCALABLE(face_.get()) && FT_HAS_FIXED_SIZES(face_.get()) && isHinted(style_.hinting, style_.size)) {
    const FT_GlyphSlotRec& slot = *(*loadForPixels(glyph))->glyph;
    const InkBox box = bitmapBounds(slotBox(slot), 1);
    if (slot.format == FT_GLYPH_FORMAT_BITMAP && box.xMin < box.xMax) {
      bounds = hull(bounds, mapped(box, style_.transform));
    }
  }
  return bounds;
}

std::optional<InkBox> GlyphSource::bounds(uint32_t glyph) {
  const Choice choice = choose(glyph);
  if (choice.form == Form::kOutline) return outlineBounds(glyph);
  if (choice.form == Form::kPlainBitmap) {
    const Sprite strike = strikeCoverage(choice, glyph);
    const InkBox whole = bitmapBounds(strike.box(), choice.scale);
    const auto stroked = style_.strokeWidth > 0 ? strokedBounds(tracedPath(strike, choice.scale)) : std::nullopt;
    return hull(stroked, mapped(whole, style_.transform));
  }
  InkBox box = bitmapBounds(slotBox(*face_->glyph), choice.scale);
  if (choice.form == Form::kPaints) {
    Face& outlines = *outlineFace();
    const Box units = paintBounds(outlines, glyph, style_.limits);
    if (units.empty()) return std::nullopt;
    const double scale = style_.size / outlines->units_per_EM;
    box = {units.left * scale, -units.bottom * scale, units.right * scale, -units.top * scale};
  }
  return mapped(slanted(box, style_.slant), style_.transform);
}

}  // namespace ftn
