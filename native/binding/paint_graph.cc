#include "binding/paint_graph.h"

#include <ft2build.h>
#include FT_COLOR_H

#include <algorithm>
#include <array>

#include "binding/convert.h"

namespace ftn {
namespace {

constexpr double kPi = 3.14159265358979323846;
/// Whatever the limit says, the recursion must fit the stack of a worker thread.
constexpr double kDeepestPaint = 512;

constexpr std::array kExtends{"pad", "repeat", "reflect"};
constexpr std::array kCompositeModes{
    "clear",      "src",       "dest",     "srcOver",    "destOver",      "srcIn",     "destIn",
    "srcOut",     "destOut",   "srcAtop",  "destAtop",   "xor",           "plus",      "screen",
    "overlay",    "darken",    "lighten",  "colorDodge", "colorBurn",     "hardLight", "softLight",
    "difference", "exclusion", "multiply", "hslHue",     "hslSaturation", "hslColor",  "hslLuminosity"};

double number(FT_Fixed value) { return static_cast<double>(value) / 65536; }
/// FreeType gives angles in half turns.
double radians(FT_Fixed value) { return number(value) * kPi; }

class PaintGraphReader {
 public:
  PaintGraphReader(Napi::Env env, const Face& face, uint32_t glyph, double maxDepth, double maxNodes)
      : env_(env),
        face_(face),
        name_("glyph " + std::to_string(glyph) + " of " + face.label()),
        maxDepth_(std::min(maxDepth, kDeepestPaint)),
        maxNodes_(maxNodes) {}

  Napi::Value readGlyph(uint32_t glyph) {
    FT_OpaquePaint root{};
    const bool found = FT_Get_Color_Glyph_Paint(face_.get(), glyph, FT_COLOR_NO_ROOT_TRANSFORM, &root) != 0;
    return found ? read(root) : env_.Null();
  }

 private:
  [[noreturn]] void refuse(const char* cause) const {
    throw FreeTypeError(FT_Err_Invalid_Table, "read the paints of " + name_, cause);
  }

  void count() {
    if (++nodes_ > maxNodes_) throw LimitError("maxPaintNodes", maxNodes_, "There are more paints in " + name_);
  }

  Napi::Value read(FT_OpaquePaint opaque) {
    if (std::find(path_.begin(), path_.end(), opaque.p) != path_.end()) refuse("they form a cycle");
    if (static_cast<double>(path_.size()) >= maxDepth_) {
      throw LimitError("maxPaintDepth", maxDepth_, "The paints of " + name_ + " nest deeper");
    }
    count();
    FT_COLR_Paint paint{};
    if (FT_Get_Paint(face_.get(), opaque, &paint) == 0) refuse("one is damaged");
    path_.push_back(opaque.p);
    const Record record = describe(paint);
    path_.pop_back();
    return record;
  }

  [[nodiscard]] Record typed(const char* type) const { return Record(env_).set("type", type); }

  [[nodiscard]] Record point(FT_Fixed x, FT_Fixed y) const {
    return Record(env_).set("x", number(x)).set("y", number(y));
  }
  [[nodiscard]] Record point(FT_Vector vector) const { return point(vector.x, vector.y); }

  static Record withColor(Record record, FT_ColorIndex color) {
    const auto index = color.palette_index == 0xFFFF ? std::nullopt : std::optional(color.palette_index);
    return record.set("paletteIndex", index).set("alpha", color.alpha / 16384.0);
  }

  Record gradient(const char* type, FT_ColorLine line) {
    std::vector<Record> stops;
    for (FT_ColorStop stop{}; FT_Get_Colorline_Stops(face_.get(), &stop, &line.color_stop_iterator) != 0;) {
      count();
      stops.push_back(withColor(Record(env_).set("offset", number(stop.stop_offset)), stop.color));
    }
    // The specification has an unknown mode read as "pad".
    const auto extend = static_cast<size_t>(line.extend);
    return typed(type).set("extend", kExtends[extend < kExtends.size() ? extend : 0]).set("stops", stops);
  }

  Record layers(FT_LayerIterator iterator) {
    std::vector<Napi::Value> paints;
    for (FT_OpaquePaint layer{}; FT_Get_Paint_Layers(face_.get(), &iterator, &layer) != 0; layer = {}) {
      paints.push_back(read(layer));
    }
    return typed("layers").set("layers", paints);
  }

  Record describe(const FT_COLR_Paint& paint) {
    const auto& any = paint.u;
    switch (paint.format) {
      case FT_COLR_PAINTFORMAT_COLR_LAYERS:
        return layers(any.colr_layers.layer_iterator);
      case FT_COLR_PAINTFORMAT_SOLID:
        return withColor(typed("solid"), any.solid.color);
      case FT_COLR_PAINTFORMAT_LINEAR_GRADIENT:
        return gradient("linearGradient", any.linear_gradient.colorline)
            .set("p0", point(any.linear_gradient.p0))
            .set("p1", point(any.linear_gradient.p1))
            .set("p2", point(any.linear_gradient.p2));
      case FT_COLR_PAINTFORMAT_RADIAL_GRADIENT:
        return gradient("radialGradient", any.radial_gradient.colorline)
            .set("c0", point(any.radial_gradient.c0))
            .set("r0", number(any.radial_gradient.r0))
            .set("c1", point(any.radial_gradient.c1))
            .set("r1", number(any.radial_gradient.r1));
      case FT_COLR_PAINTFORMAT_SWEEP_GRADIENT:
        // The font stores these angles half a turn short, so that a full turn fits.
        return gradient("sweepGradient", any.sweep_gradient.colorline)
            .set("center", point(any.sweep_gradient.center))
            .set("startAngle", radians(any.sweep_gradient.start_angle) + kPi)
            .set("endAngle", radians(any.sweep_gradient.end_angle) + kPi);
      case FT_COLR_PAINTFORMAT_GLYPH:
        return typed("glyph").set("glyph", any.glyph.glyphID).set("paint", read(any.glyph.paint));
      case FT_COLR_PAINTFORMAT_COLR_GLYPH:
        return typed("colrGlyph").set("glyph", any.colr_glyph.glyphID).set("paint", readGlyph(any.colr_glyph.glyphID));
      case FT_COLR_PAINTFORMAT_COMPOSITE: {
        const auto mode = static_cast<size_t>(any.composite.composite_mode);
        return typed("composite")
            .set("mode", kCompositeModes[mode < kCompositeModes.size() ? mode : 0])
            .set("source", read(any.composite.source_paint))
            .set("backdrop", read(any.composite.backdrop_paint));
      }
      default:
        return describeTransform(paint);
    }
  }

  Record describeTransform(const FT_COLR_Paint& paint) {
    const auto& any = paint.u;
    switch (paint.format) {
      case FT_COLR_PAINTFORMAT_TRANSFORM: {
        const FT_Affine23& affine = any.transform.affine;
        const Record matrix = Record(env_)
                                  .set("xx", number(affine.xx))
                                  .set("xy", number(affine.xy))
                                  .set("yx", number(affine.yx))
                                  .set("yy", number(affine.yy));
        return typed("transform")
            .set("matrix", matrix)
            .set("delta", point(affine.dx, affine.dy))
            .set("paint", read(any.transform.paint));
      }
      case FT_COLR_PAINTFORMAT_TRANSLATE:
        return typed("translate")
            .set("delta", point(any.translate.dx, any.translate.dy))
            .set("paint", read(any.translate.paint));
      case FT_COLR_PAINTFORMAT_SCALE:
        return typed("scale")
            .set("scaleX", number(any.scale.scale_x))
            .set("scaleY", number(any.scale.scale_y))
            .set("center", point(any.scale.center_x, any.scale.center_y))
            .set("paint", read(any.scale.paint));
      case FT_COLR_PAINTFORMAT_ROTATE:
        return typed("rotate")
            .set("angle", radians(any.rotate.angle))
            .set("center", point(any.rotate.center_x, any.rotate.center_y))
            .set("paint", read(any.rotate.paint));
      case FT_COLR_PAINTFORMAT_SKEW:
        return typed("skew")
            .set("xSkewAngle", radians(any.skew.x_skew_angle))
            .set("ySkewAngle", radians(any.skew.y_skew_angle))
            .set("center", point(any.skew.center_x, any.skew.center_y))
            .set("paint", read(any.skew.paint));
      default:
        refuse("one is of an unknown kind");
    }
  }

  Napi::Env env_;
  const Face& face_;
  std::string name_;
  double maxDepth_;
  double maxNodes_;
  double nodes_ = 0;
  /// The paints from the root to the one being read, by their place in the table.
  std::vector<const FT_Byte*> path_;
};

}  // namespace

Napi::Value readPaintGraph(Context& context, const Face& face, uint32_t glyph, double maxDepth, double maxNodes) {
  face.checkGlyphIndex(glyph);
  return PaintGraphReader(context.env(), face, glyph, maxDepth, maxNodes).readGlyph(glyph);
}

}  // namespace ftn
