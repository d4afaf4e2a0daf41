// Reads COLR through FreeType, which applies the variation, and resolves transforms and palettes on the way.
#include <ft2build.h>
#include FT_TRUETYPE_TABLES_H
#include FT_TRUETYPE_TAGS_H

#include <algorithm>
#include <array>
#include <map>
#include <utility>

#include "paint/paint_graph.h"
#include "paint/raster.h"

namespace ftn {
namespace {

constexpr double kPi = 3.141592653589793;
constexpr FT_UInt kTextColorIndex = 0xFFFF;

double fromFixed(FT_Fixed value) { return static_cast<double>(value) / 65536; }
Position fromFixed(FT_Fixed x, FT_Fixed y) { return {fromFixed(x), fromFixed(y)}; }
Position fromFixed(const FT_Vector& point) { return fromFixed(point.x, point.y); }

/// To 26.6, within what FreeType's rasterizer takes. NaN goes to one end.
FT_Pos toRasterUnits(double pixels) {
  constexpr double kReach = 1 << 23;
  return static_cast<FT_Pos>(std::floor((pixels * 64 > -kReach ? std::min(pixels * 64, kReach) : -kReach) + 0.5));
}

/// The transform of a paint that is one, and the paint under it.
std::optional<std::pair<Affine, FT_OpaquePaint>> transformOf(const FT_COLR_Paint& paint) {
  switch (paint.format) {
    case FT_COLR_PAINTFORMAT_TRANSFORM: {
      const FT_Affine23& m = paint.u.transform.affine;
      return {{{fromFixed(m.xx), fromFixed(m.xy), fromFixed(m.dx), fromFixed(m.yx), fromFixed(m.yy), fromFixed(m.dy)},
               paint.u.transform.paint}};
    }
    case FT_COLR_PAINTFORMAT_TRANSLATE: {
      const FT_PaintTranslate& move = paint.u.translate;
      return {{{1, 0, fromFixed(move.dx), 0, 1, fromFixed(move.dy)}, move.paint}};
    }
    case FT_COLR_PAINTFORMAT_SCALE: {
      const FT_PaintScale& scale = paint.u.scale;
      const Affine map{fromFixed(scale.scale_x), 0, 0, 0, fromFixed(scale.scale_y), 0};
      return {{map.around(fromFixed(scale.center_x, scale.center_y)), scale.paint}};
    }
    case FT_COLR_PAINTFORMAT_ROTATE: {
      const FT_PaintRotate& turn = paint.u.rotate;
      const double angle = fromFixed(turn.angle) * kPi;
      const Affine map{std::cos(angle), -std::sin(angle), 0, std::sin(angle), std::cos(angle), 0};
      return {{map.around(fromFixed(turn.center_x, turn.center_y)), turn.paint}};
    }
    case FT_COLR_PAINTFORMAT_SKEW: {
      const FT_PaintSkew& skew = paint.u.skew;
      const Affine map{
          1, -std::tan(fromFixed(skew.x_skew_angle) * kPi), 0, std::tan(fromFixed(skew.y_skew_angle) * kPi), 1, 0};
      return {{map.around(fromFixed(skew.center_x, skew.center_y)), skew.paint}};
    }
    default:
      return std::nullopt;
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

/// A 32-bit field of the COLR table, or 0.
uint32_t readColrWord(const Face& face, uint64_t offset) {
  std::array<FT_Byte, 4> bytes{};
  FT_ULong length = bytes.size();
  if (offset > INT32_MAX) return 0;
  if (FT_Load_Sfnt_Table(face.get(), TTAG_COLR, static_cast<FT_Long>(offset), bytes.data(), &length) != 0) return 0;
  return FT_MAKE_TAG(bytes[0], bytes[1], bytes[2], bytes[3]);
}

/// The length of the list of clip boxes, which FreeType searches from its start each time.
double countClipBoxes(const Face& face) {
  constexpr uint64_t kClipListField = 22;
  const uint64_t list = readColrWord(face, kClipListField);
  return list == 0 ? 0 : readColrWord(face, list + 1);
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

class GraphReader {
 public:
  GraphReader(Face& face, const ColorGlyphOptions& options, PaintBudget& budget)
      : face_(face), textColor_(options.textColor), budget_(budget) {
    FT_Palette_Data data{};
    if (FT_Palette_Data_Get(face.get(), &data) != FT_Err_Ok || data.num_palettes == 0) return;
    const auto index = static_cast<FT_UShort>(options.palette < data.num_palettes ? options.palette : 0);
    FT_Color* entries = nullptr;
    face.check(FT_Palette_Select(face.get(), index, &entries), "select a palette of");
    if (entries != nullptr) palette_ = {entries, data.num_palette_entries};
  }

  std::optional<PaintNode> readVersion1(FT_UInt glyph, const Affine& toPixels) {
    FT_OpaquePaint root{};
    if (FT_Get_Color_Glyph_Paint(face_.get(), glyph, FT_COLOR_NO_ROOT_TRANSFORM, &root) == 0) return std::nullopt;
    PaintNode node = read(root, toPixels);
    if (std::unique_ptr<Outline> box = clipBox(glyph)) return clip(std::move(box), toPixels, std::move(node));
    return node;
  }

  std::optional<PaintNode> readVersion0(FT_UInt glyph, const Affine& toPixels) {
    PaintNode layers;
    FT_LayerIterator iterator{};
    FT_UInt shape = 0;
    FT_UInt color = 0;
    while (FT_Get_Color_Glyph_Layer(face_.get(), glyph, &shape, &color, &iterator) != 0) {
      budget_.spendNodes(1);
      addLayer(layers, clip(outlineOf(shape), toPixels, fill(colorOf(color, 1))));
    }
    if (layers.children.empty()) return std::nullopt;
    return layers;
  }

 private:
  [[noreturn]] void refuse(const std::string& cause) const {
    throw FreeTypeError(FT_Err_Invalid_Table, "paint " + budget_.subject(), cause);
  }

  [[nodiscard]] Shade colorOf(FT_UInt index, float opacity) const {
    Rgba color = textColor_;
    if (index != kTextColorIndex) {
      if (index >= palette_.size()) refuse("it uses colour " + std::to_string(index) + ", which the palette lacks");
      color = {palette_[index].red, palette_[index].green, palette_[index].blue, palette_[index].alpha};
    }
    const auto unit = [](uint8_t channel) { return static_cast<float>(channel) / 255; };
    return {unit(color.red), unit(color.green), unit(color.blue), unit(color.alpha) * opacity};
  }

  [[nodiscard]] Shade colorOf(const FT_ColorIndex& color) const {
    return colorOf(color.palette_index, std::clamp(static_cast<float>(color.alpha) / 16384, 0.0F, 1.0F));
  }

  /// In font units.
  std::unique_ptr<Outline> outlineOf(FT_UInt glyph) {
    if (glyph >= static_cast<uint64_t>(face_->num_glyphs)) {
      refuse("it uses glyph " + std::to_string(glyph) + ", which the font lacks");
    }
    FT_GlyphSlot slot = face_.loadGlyph(glyph, FT_LOAD_NO_SCALE | FT_LOAD_IGNORE_TRANSFORM | FT_LOAD_NO_SVG);
    if (slot->format != FT_GLYPH_FORMAT_OUTLINE) refuse("glyph " + std::to_string(glyph) + " has no outline");
    budget_.spendPixels(slot->outline.n_points * kPixelsPerPoint);
    return std::make_unique<Outline>(slot->outline);
  }

  /// In font units, or null.
  std::unique_ptr<Outline> clipBox(FT_UInt glyph) {
    if (!path_.empty()) budget_.spendPixels(countClipBoxes(face_));
    // FreeType gives the box only at the active size, rounded. At a scale of one it is the font's own.
    FT_Size_Metrics& metrics = face_->size->metrics;
    const FT_Size_Metrics active = metrics;
    metrics.x_scale = metrics.y_scale = 0x10000;
    FT_ClipBox box{};
    const bool found = FT_Get_Color_Glyph_ClipBox(face_.get(), glyph, &box) != 0;
    metrics = active;
    if (!found) return nullptr;
    const std::array<FT_Vector, 4> corners{box.bottom_left, box.top_left, box.top_right, box.bottom_right};
    auto outline = std::make_unique<Outline>(corners.size(), 1);
    const FT_Outline& view = *outline->get();
    std::copy(corners.begin(), corners.end(), view.points);
    std::fill_n(view.tags, corners.size(), FT_CURVE_TAG_ON);
    view.contours[0] = 3;
    return outline;
  }

  static PaintNode clip(std::unique_ptr<Outline> outline, const Affine& toPixels, PaintNode child) {
    FT_Outline& view = *outline->get();
    for (FT_Vector& point : Span<FT_Vector>(view.points, static_cast<size_t>(view.n_points))) {
      const Position moved = toPixels.apply({static_cast<double>(point.x), static_cast<double>(point.y)});
      point = {toRasterUnits(moved.x), toRasterUnits(moved.y)};
    }
    PaintNode node;
    node.kind = PaintNode::Kind::kClip;
    node.bounds = pixelBounds(view).intersection(child.bounds);
    node.outline = std::move(outline);
    node.children.push_back(std::move(child));
    return node;
  }

  template <typename Shape>
  PaintNode gradient(const Shape& shape, FT_ColorLine line, const Affine& toPixels) {
    budget_.spendNodes(line.color_stop_iterator.num_color_stops);
    // Stops at one offset stay in the font's order.
    std::multimap<FT_Fixed, Shade> sorted;
    FT_ColorStop stop{};
    while (FT_Get_Colorline_Stops(face_.get(), &stop, &line.color_stop_iterator) != 0) {
      sorted.emplace(stop.stop_offset, colorOf(stop.color));
    }
    std::vector<Gradient::Stop> stops;
    stops.reserve(sorted.size());
    for (const auto& [offset, color] : sorted) stops.push_back({fromFixed(offset), color});
    const std::optional<Affine> fromPixels = toPixels.inverse();
    if (stops.empty() || !fromPixels) return {};
    PaintNode node = fill({});
    node.gradient = std::make_unique<Gradient>(Gradient{shape, line.extend, std::move(stops), *fromPixels});
    return node;
  }

  PaintNode read(FT_OpaquePaint reference, const Affine& toPixels) {
    if (std::find(path_.begin(), path_.end(), reference.p) != path_.end()) refuse("its paints form a cycle");
    path_.push_back(reference.p);
    budget_.checkDepth(path_.size());
    budget_.spendNodes(1);
    FT_COLR_Paint paint{};
    if (FT_Get_Paint(face_.get(), reference, &paint) == 0) refuse("its COLR table is damaged");
    const auto transform = transformOf(paint);
    PaintNode node = transform ? read(transform->second, toPixels * transform->first) : convert(paint, toPixels);
    path_.pop_back();
    return node;
  }

  PaintNode convert(FT_COLR_Paint& paint, const Affine& toPixels) {
    switch (paint.format) {
      case FT_COLR_PAINTFORMAT_COLR_LAYERS:
        return readLayers(paint.u.colr_layers.layer_iterator, toPixels);
      case FT_COLR_PAINTFORMAT_SOLID:
        return fill(colorOf(paint.u.solid.color));
      case FT_COLR_PAINTFORMAT_LINEAR_GRADIENT: {
        const FT_PaintLinearGradient& line = paint.u.linear_gradient;
        return gradient(Gradient::Linear{fromFixed(line.p0), fromFixed(line.p1), fromFixed(line.p2)}, line.colorline,
                        toPixels);
      }
      case FT_COLR_PAINTFORMAT_RADIAL_GRADIENT: {
        const FT_PaintRadialGradient& cone = paint.u.radial_gradient;
        return gradient(
            Gradient::Radial{fromFixed(cone.c0), fromFixed(cone.r0), fromFixed(cone.c1), fromFixed(cone.r1)},
            cone.colorline, toPixels);
      }
      case FT_COLR_PAINTFORMAT_SWEEP_GRADIENT: {
        // The font holds half turns, less one.
        const FT_PaintSweepGradient& sweep = paint.u.sweep_gradient;
        return gradient(Gradient::Sweep{fromFixed(sweep.center), (fromFixed(sweep.start_angle) + 1) / 2,
                                        (fromFixed(sweep.end_angle) + 1) / 2},
                        sweep.colorline, toPixels);
      }
      case FT_COLR_PAINTFORMAT_GLYPH:
        return clip(outlineOf(paint.u.glyph.glyphID), toPixels, read(paint.u.glyph.paint, toPixels));
      case FT_COLR_PAINTFORMAT_COLR_GLYPH:
        return readVersion1(paint.u.colr_glyph.glyphID, toPixels).value_or(PaintNode{});
      case FT_COLR_PAINTFORMAT_COMPOSITE:
        return readComposite(paint.u.composite, toPixels);
      default:
        return {};
    }
  }

  PaintNode readLayers(FT_LayerIterator& iterator, const Affine& toPixels) {
    PaintNode layers;
    FT_OpaquePaint layer{};
    while (FT_Get_Paint_Layers(face_.get(), &iterator, &layer) != 0) addLayer(layers, read(layer, toPixels));
    return layers;
  }

  PaintNode readComposite(const FT_PaintComposite& paint, const Affine& toPixels) {
    PaintNode node;
    node.kind = PaintNode::Kind::kComposite;
    node.mode = paint.composite_mode;
    node.children.push_back(read(paint.backdrop_paint, toPixels));
    node.children.push_back(read(paint.source_paint, toPixels));
    node.bounds = compositeBounds(node.mode, node.children[0].bounds, node.children[1].bounds);
    return node;
  }

  Face& face_;
  Rgba textColor_;
  PaintBudget& budget_;
  Span<const FT_Color> palette_;
  /// The paints from the root to the one that is being read.
  std::vector<const FT_Byte*> path_;
};

}  // namespace

std::optional<PaintNode> readPaintGraph(Face& face, uint32_t glyph, const ColorGlyphOptions& options,
                                        PaintBudget& budget) {
  if (!FT_IS_SCALABLE(face.get())) return std::nullopt;
  const double scale = options.size / face->units_per_EM;
  const Affine toPixels{scale, scale * options.slant, options.offsetX, 0, -scale, options.offsetY};
  GraphReader reader(face, options, budget);
  std::optional<PaintNode> root = reader.readVersion1(glyph, toPixels);
  if (!root) return reader.readVersion0(glyph, toPixels);
  // The specification forbids drawing a glyph that would fill the whole plane.
  if (root->bounds.right == Box::kReach) return PaintNode{};
  return root;
}

}  // namespace ftn
