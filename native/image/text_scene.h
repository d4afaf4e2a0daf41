#pragma once

#include <memory>
#include <vector>

#include "glyph/glyph_cache.h"
#include "image/drawing.h"
#include "raster/scale_image.h"

namespace ftn {

/// A display list and the image to draw it into. It owns all that it refers to, so it can go to another thread.
/// Positions are pixels, y down.
struct TextScene {
  struct Font {
    std::shared_ptr<GlyphCache> cache;
    /// Design coordinates in 16.16; empty for a font that does not vary.
    std::vector<FT_Fixed> coordinates;
    GlyphStyle style;
  };
  struct Glyph {
    uint32_t index = 0;
    /// From the top left of the lines' box.
    Position origin;
  };
  /// The glyphs from `first` up to `last`, with places in `fonts` and `paints`.
  struct Run {
    uint32_t font = 0;
    uint32_t paint = 0;
    uint32_t first = 0;
    uint32_t last = 0;
  };
  /// A background, an underline or a strikethrough.
  struct Rule {
    Box box;
    uint32_t paint = 0;
    Level level = Level::kBackground;
    /// The glyph before which it comes. Rules are in this order.
    uint32_t glyph = 0;
  };
  /// One of `images`, stretched over a box.
  struct ImageBox {
    Box box;
    uint32_t image = 0;
    /// An opaque one without shadows.
    uint32_t paint = 0;
  };
  /// The image's extent in one direction.
  struct Extent {
    /// Pixels from 0, or 0 to hold the lines' box and all the ink, and then the padding.
    double fixed = 0;
    double paddingBefore = 0;
    double paddingAfter = 0;
  };
  struct Canvas {
    /// The lines' box. It starts at 0 in a direction that is not fixed.
    Area textBox;
    Extent horizontal;
    Extent vertical;
    /// The paint whose fill is behind everything.
    uint32_t background = 0;
    double gamma = 1;
    bool subpixel = true;
    /// One byte of coverage a pixel, in place of RGBA.
    bool coverageOnly = false;
    double maxImagePixels = 0;
    double maxDrawPixels = 0;
  };

  std::vector<Font> fonts;
  std::vector<Paint> paints;
  std::vector<Glyph> glyphs;
  std::vector<Run> runs;
  std::vector<Rule> rules;
  std::vector<RgbaImage> images;
  std::vector<ImageBox> imageBoxes;
  Canvas canvas;
};

}  // namespace ftn
