#pragma once

#include <memory>
#include <vector>

#include "glyph/glyph_cache.h"
#include "image/drawing.h"
#include "raster/scale_image.h"

namespace ftn {

/// A display list and the image to draw it into. It owns all that it refers to, so it can go to another thread.
/// Positions are pixels, y down: the layout's for glyphs, shapes and gradients, and the image's for all else.
struct TextScene {
  struct Font {
    std::shared_ptr<GlyphCache> cache;
    /// Design coordinates in 16.16; empty for a font that does not vary.
    std::vector<FT_Fixed> coordinates;
    GlyphStyle style;
  };
  struct Glyph {
    uint32_t index = 0;
    Position origin;
  };
  /// The glyphs from `first` up to `last`, with places in `fonts` and `paints`.
  struct Run {
    uint32_t font = 0;
    uint32_t paint = 0;
    uint32_t first = 0;
    uint32_t last = 0;
    Ring ring;
  };
  /// A background, an underline or a strikethrough that is upright in the image.
  struct Rule {
    Box box;
    uint32_t paint = 0;
    Level level = Level::kBackground;
    /// The glyph before which it comes. Rules are in this order.
    uint32_t glyph = 0;
  };
  /// Any other rule, or a bent glyph: the commands of a Path, from `first` up to `last` of `paths`.
  struct Shape {
    uint32_t first = 0;
    uint32_t last = 0;
    uint32_t paint = 0;
    Level level = Level::kBackground;
    /// The glyph before which it comes, after the rules. Shapes are in this order.
    uint32_t glyph = 0;
    double strokeWidth = 0;
    FT_Stroker_LineJoin lineJoin = FT_STROKER_LINEJOIN_ROUND;
    Ring ring;
  };
  /// One of `images`, stretched over a box.
  struct ImageBox {
    /// From a square of side 1 to the box. An upright one takes whole pixels.
    Affine map;
    uint32_t image = 0;
    /// An opaque one without shadows.
    uint32_t paint = 0;
  };
  /// The image's extent in one direction.
  struct Extent {
    /// Pixels from 0, or 0 to hold Canvas::held and all the ink, and then the padding.
    double fixed = 0;
    double paddingBefore = 0;
    double paddingAfter = 0;
  };
  /// What a pixel is: straight RGBA, a byte of coverage, or a bit as in mono.h.
  enum class Format : uint8_t { kRgba, kCoverage, kMono };
  struct Canvas {
    /// From the layout to the image. A singular one draws nothing.
    Affine matrix;
    /// Whether every baseline is level or plumb in the image.
    bool keepsAxes = true;
    /// The lines' box in the layout, and the box round that in the image.
    Area textBox;
    Area held;
    /// Of all but the background, as one layer.
    double opacity = 1;
    bool isClipped = false;
    /// In the layout.
    Area clip;
    Extent horizontal;
    Extent vertical;
    /// The paint whose fill is behind everything.
    uint32_t background = 0;
    double gamma = 1;
    bool subpixel = true;
    Format format = Format::kRgba;
    double maxImagePixels = 0;
    double maxDrawPixels = 0;
  };

  std::vector<Font> fonts;
  std::vector<Paint> paints;
  std::vector<Glyph> glyphs;
  /// Each glyph's turn about its origin, in radians clockwise; or none.
  std::vector<double> turns;
  std::vector<Run> runs;
  std::vector<Rule> rules;
  std::vector<Shape> shapes;
  std::vector<double> paths;
  std::vector<RgbaImage> images;
  std::vector<ImageBox> imageBoxes;
  Canvas canvas;
};

}  // namespace ftn
