// Resolves the transforms, palettes and outlines of COLR paints.
#include "glyph/paint_graph.h"

#include FT_TRUETYPE_TAGS_H

#include <algorithm>
#include <array>
#include <map>
#include <utility>

#include "raster/join_outlines.h"
#include "raster/raster.h"

namespace ftn {
namespace {

constexpr double kPi = 3.141592653589793;
/// Some threads have small stacks.
constexpr double kDeepest = 128;

Position toPosition(FT_Fixed x, FT_Fixed y) { return {fromFixed(x), fromFixed(y)}; }
Position toPosition(const FT_Vector& point) { return toPosition(point.x, point.y); }

/// The transform of a paint that is one.
Affine transformOf(const FT_COLR_Paint& paint) {
  switch (paint.format) {
    case FT_COLR_PAINTFORMAT_TRANSFORM: {
      const FT_Affine23& m = paint.u.transform.affine;
      return {fromFixed(m.xx), fromFixed(m.xy), fromFixed(m.dx), fromFixed(m.yx), fromFixed(m.yy), fromFixed(m.dy)};
    }
    case FT_COLR_PAINTFORMAT_TRANSLATE: {
      const FT_PaintTranslate& move = paint.u.translate;
      return {1, 0, fromFixed(move.dx), 0, 1, fromFixed(move.dy)};
    }
    case FT_COLR_PAINTFORMAT_SCALE: {
      const FT_PaintScale& scale = paint.u.scale;
      const Affine map{fromFixed(scale.scale_x), 0, 0, 0, fromFixed(scale.scale_y), 0};
      return map.around(toPosition(scale.center_x, scale.center_y));
    }
    case FT_COLR_PAINTFORMAT_ROTATE: {
      const FT_PaintRotate& turn = paint.u.rotate;
      return Affine::turn(fromFixed(turn.angle) * kPi).around(toPosition(turn.center_x, turn.center_y));
    }
    case FT_COLR_PAINTFORMAT_SKEW: {
      const FT_PaintSkew& skew = paint.u.skew;
      const Affine map{
          1, -std::tan(fromFixed(skew.x_skew_angle) * kPi), 0, std::tan(fromFixed(skew.y_skew_angle) * kPi), 1, 0};
      return map.around(toPosition(skew.center_x, skew.center_y));
    }
    default:
      return {};
  }
}

Box compositeBounds(FT_Composite_Mode mode, const Box& backdrop, const Box& source) {
  switch (mode) {
    case FT_COLR_COMPOSITE_CLEAR:
      return {};
    case FT_COLR_COMPOSITE_SRC:
    case FT_COLR_COMPOSITE_SRC_OUT:
    case FT_COLR_COMPOSITE_DEST_ATOP:
      return source;
    case FT_COLR_COMPOSITE_DEST:
    case FT_COLR_COMPOSITE_DEST_OUT:
    case FT_COLR_COMPOSITE_SRC_ATOP:
      return backdrop;
    case FT_COLR_COMPOSITE_SRC_IN:
    case FT_COLR_COMPOSITE_DEST_IN:
      return source.intersection(backdrop);
    default:
      return source.hull(backdrop);
  }
}

/// The length of the list of clip boxes, which FreeType searches from its start each time.
double countClipBoxes(const Face& face) {
  constexpr uint64_t kClipListField = 22;
  const uint64_t list = face.tableWord(TTAG_COLR, kClipListField);
  return list == 0 ? 0 : face.tableWord(TTAG_COLR, list + 1);
}

void addLayer(PaintNode& layers, PaintNode layer) {
  layers.bounds = layers.bounds.hull(layer.bounds);
  layers.children.push_back(std::move(layer));
}

PaintNode fill(const Shade& color) {
  PaintNode node;
  node.kind = PaintNode::Kind::kFill;
  node.bounds = Box::everything();
  node.color = color.premultiplied();
  return node;
}

class GraphBuilder {
 public:
  GraphBuilder(Face& face, const GlyphStyle& style, PaintBudget& budget)
      : face_(face), textColor_(Rgba::unpack(style.textColor | 0xFF)), budget_(budget) {
    FT_Palette_Data data{};
    if (FT_Palette_Data_Get(face.get(), &data) != FT_Err_Ok || data.num_palettes == 0) return;
    const auto index = static_cast<FT_UShort>(style.palette < data.num_palettes ? style.palette : 0);
    FT_Color* entries = nullptr;
    face.check(FT_Palette_Select(face.get(), index, &entries), "select a palette of");
    if (entries != nullptr) palette_ = {entries, data.num_palette_entries};
  }

  PaintNode buildGlyph(FT_UInt glyph, const ColrPaint& root, const Affine& toPixels) {
    PaintNode node = build(root, toPixels);
    const std::optional<FT_BBox> box = readClipBox(face_, glyph, 1);
    if (!box) return node;
    PaintNode clipped = clip(rectangle(*box), toPixels, std::move(node));
    clipped.isClipBox = true;
    return clipped;
  }

  PaintNode buildLayers(FT_UInt glyph, const Affine& toPixels) {
    PaintNode layers;
    FT_LayerIterator iterator{};
    FT_UInt shape = 0;
    FT_UInt color = 0;
    while (FT_Get_Color_Glyph_Layer(face_.get(), glyph, &shape, &color, &iterator) != 0) {
      budget_.spendNodes(1);
      addLayer(layers, clip(outlineOf(shape), toPixels, fill(colorOf(color, 1))));
    }
    return layers;
  }

  [[nodiscard]] bool usesTextColor() const { return usesTextColor_; }

 private:
  Shade colorOf(FT_UInt index, float opacity) {
    usesTextColor_ = usesTextColor_ || index == kTextColorIndex;
    Rgba color = textColor_;
    if (index != kTextColorIndex) {
      if (index >= palette_.size())
        budget_.refuse("it uses colour " + std::to_string(index) + ", which the palette lacks");
      color = {palette_[index].red, palette_[index].green, palette_[index].blue, palette_[index].alpha};
    }
    const auto unit = [](uint8_t channel) { return static_cast<float>(channel) / 255; };
    return {unit(color.red), unit(color.green), unit(color.blue), unit(color.alpha) * opacity};
  }

  Shade colorOf(const FT_ColorIndex& color) {
    return colorOf(color.palette_index, std::clamp(static_cast<float>(color.alpha) / 16384, 0.0F, 1.0F));
  }

  /// In font units.
  std::unique_ptr<Outline> outlineOf(FT_UInt glyph) {
    if (glyph >= static_cast<uint64_t>(face_->num_glyphs)) {
      budget_.refuse("it uses glyph " + std::to_string(glyph) + ", which the font lacks");
    }
    FT_GlyphSlot slot = face_.loadGlyph(glyph, FT_LOAD_NO_SCALE | FT_LOAD_IGNORE_TRANSFORM | FT_LOAD_NO_SVG);
    if (slot->format != FT_GLYPH_FORMAT_OUTLINE) budget_.refuse("glyph " + std::to_string(glyph) + " has no outline");
    budget_.spendPixels(slot->outline.n_points * kPixelsPerPoint);
    return std::make_unique<Outline>(slot->outline);
  }

  static std::unique_ptr<Outline> rectangle(const FT_BBox& box) {
    const std::array<FT_Vector, 4> corners{
        {{box.xMin, box.yMin}, {box.xMin, box.yMax}, {box.xMax, box.yMax}, {box.xMax, box.yMin}}};
    auto outline = std::make_unique<Outline>(corners.size(), 1);
    const FT_Outline& view = *outline->get();
    std::copy(corners.begin(), corners.end(), view.points);
    std::fill_n(view.tags, corners.size(), FT_CURVE_TAG_ON);
    view.contours[0] = 3;
    return outline;
  }

  static PaintNode clip(std::unique_ptr<Outline> outline, const Affine& toPixels, PaintNode child) {
    FT_Outline& view = *outline->get();
    mapToPixels(view, toPixels);
    PaintNode node;
    node.kind = PaintNode::Kind::kClip;
    node.bounds = pixelBounds(view).intersection(child.bounds);
    node.outline = std::move(outline);
    node.children.push_back(std::move(child));
    return node;
  }

  template <typename Shape>
  PaintNode gradient(const Shape& shape, const FT_ColorLine& line, const ColrPaint& paint, const Affine& toPixels) {
    // Stops at one offset stay in the font's order.
    std::multimap<FT_Fixed, Shade> sorted;
    for (const FT_ColorStop& stop : paint.stops) sorted.emplace(stop.stop_offset, colorOf(stop.color));
    std::vector<Gradient::Stop> stops;
    stops.reserve(sorted.size());
    for (const auto& [offset, color] : sorted) stops.push_back({fromFixed(offset), color});
    const std::optional<Affine> fromPixels = toPixels.inverse();
    if (stops.empty() || !fromPixels) return {};
    PaintNode node = fill({});
    node.gradient = std::make_unique<Gradient>(Gradient{shape, line.extend, std::move(stops), *fromPixels});
    return node;
  }

  PaintNode build(const ColrPaint& paint, const Affine& toPixels) {
    const auto& any = paint.fields.u;
    switch (paint.fields.format) {
      case FT_COLR_PAINTFORMAT_COLR_LAYERS: {
        PaintNode layers;
        for (const ColrPaint& layer : paint.children) addLayer(layers, build(layer, toPixels));
        return layers;
      }
      case FT_COLR_PAINTFORMAT_SOLID:
        return fill(colorOf(any.solid.color));
      case FT_COLR_PAINTFORMAT_LINEAR_GRADIENT: {
        const FT_PaintLinearGradient& line = any.linear_gradient;
        const Gradient::Linear shape{toPosition(line.p0), toPosition(line.p1), toPosition(line.p2)};
        return gradient(shape, line.colorline, paint, toPixels);
      }
      case FT_COLR_PAINTFORMAT_RADIAL_GRADIENT: {
        const FT_PaintRadialGradient& cone = any.radial_gradient;
        const Gradient::Radial shape{toPosition(cone.c0), fromFixed(cone.r0), toPosition(cone.c1), fromFixed(cone.r1)};
        return gradient(shape, cone.colorline, paint, toPixels);
      }
      case FT_COLR_PAINTFORMAT_SWEEP_GRADIENT: {
        // The font holds half turns, less one.
        const FT_PaintSweepGradient& sweep = any.sweep_gradient;
        const Gradient::Sweep shape{toPosition(sweep.center), (fromFixed(sweep.start_angle) + 1) / 2,
                                    (fromFixed(sweep.end_angle) + 1) / 2};
        return gradient(shape, sweep.colorline, paint, toPixels);
      }
      case FT_COLR_PAINTFORMAT_GLYPH: {
        std::unique_ptr<Outline> outline = outlineOf(any.glyph.glyphID);
        return clip(std::move(outline), toPixels, build(paint.children[0], toPixels));
      }
      case FT_COLR_PAINTFORMAT_COLR_GLYPH:
        if (paint.children.empty()) return {};
        budget_.spendPixels(countClipBoxes(face_));
        return buildGlyph(any.colr_glyph.glyphID, paint.children[0], toPixels);
      case FT_COLR_PAINTFORMAT_COMPOSITE: {
        PaintNode node;
        node.kind = PaintNode::Kind::kComposite;
        node.mode = any.composite.composite_mode;
        for (const ColrPaint& child : paint.children) node.children.push_back(build(child, toPixels));
        node.bounds = compositeBounds(node.mode, node.children[0].bounds, node.children[1].bounds);
        return node;
      }
      default:
        return build(paint.children[0], toPixels * transformOf(paint.fields));
    }
  }

  Face& face_;
  Rgba textColor_;
  bool usesTextColor_ = false;
  PaintBudget& budget_;
  Span<const FT_Color> palette_;
};

void gatherShapes(const PaintNode& node, std::vector<Outline>& shapes) {
  if (node.bounds.empty()) return;
  if (node.outline && (!node.isClipBox || node.children[0].bounds.right == Box::kReach)) {
    shapes.push_back(flipped(*node.outline->get()));
    return;
  }
  for (const PaintNode& child : node.children) gatherShapes(child, shapes);
}

}  // namespace

Outline paintedShape(const PaintNode& root) {
  std::vector<Outline> shapes;
  gatherShapes(root, shapes);
  return joinOutlines(std::move(shapes));
}

PaintGraph buildPaintGraph(Face& face, uint32_t glyph, const GlyphStyle& style, const Affine& pose,
                           PaintBudget& budget) {
  const double scale = style.size / face->units_per_EM;
  const Affine toPixels = pose * Affine{scale, scale * style.slant, 0, 0, -scale, 0};
  GraphBuilder builder(face, style, budget);
  const std::optional<ColrPaint> paints = readColrPaints(face, glyph, budget, kDeepest);
  PaintNode root = paints ? builder.buildGlyph(glyph, *paints, toPixels) : builder.buildLayers(glyph, toPixels);
  // The specification forbids drawing a glyph that would fill the whole plane.
  if (root.bounds.right == Box::kReach) return {};
  return {std::move(root), builder.usesTextColor()};
}

Box paintBounds(Face& face, uint32_t glyph, const PaintLimits& limits) {
  if (const std::optional<FT_BBox> box = readClipBox(face, glyph, 1); box && hasPaints(face, glyph)) {
    const auto edge = [](FT_Pos units) { return static_cast<double>(units); };
    return Box::around(edge(box->xMin), -edge(box->yMax), edge(box->xMax), -edge(box->yMin));
  }
  GlyphStyle style;
  style.size = face->units_per_EM;
  PaintBudget budget(face, glyph, limits);
  return buildPaintGraph(face, glyph, style, {}, budget).root.bounds;
}

}  // namespace ftn
