#pragma once

#include <memory>
#include <vector>

#include "paint/glyph_cache.h"

namespace ftn {

/// Laid-out text and how to draw it. It owns all that it refers to, so it can go to another thread.
struct TextScene {
  struct Font {
    std::shared_ptr<GlyphCache> cache;
    /// Design coordinates in 16.16; empty for a font that does not vary.
    std::vector<FT_Fixed> coordinates;
  };
  struct Glyph {
    /// A place in `fonts`.
    uint32_t font = 0;
    uint32_t index = 0;
    /// The origin in pixels, y down.
    double x = 0;
    double y = 0;
  };
  /// The image's extent in one direction.
  struct Extent {
    /// Pixels from 0, or 0 to fit the text.
    double fixed = 0;
    /// When fitting, the image holds this many pixels from 0 and all the ink, and then the padding.
    double content = 0;
    double paddingBefore = 0;
    double paddingAfter = 0;
  };

  std::vector<Font> fonts;
  std::vector<Glyph> glyphs;
  GlyphStyle style;
  bool subpixel = true;
  Rgba strokeColor;
  Rgba background{0, 0, 0, 0};
  double gamma = 1;
  /// One byte of coverage a pixel, in place of RGBA.
  bool coverageOnly = false;
  Extent horizontal;
  Extent vertical;
  double maxImagePixels = 0;
};

}  // namespace ftn
