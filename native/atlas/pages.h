// The two passes over an atlas's glyphs: their sizes first, and after packing their pixels.
#pragma once

#include <vector>

#include "atlas/atlas_source.h"
#include "base/job_control.h"

namespace ftn {

/// The first font's metrics in pixels, y up.
struct AtlasLineMetrics {
  double ascender = 0;
  double descender = 0;
  double lineHeight = 0;
  double underlinePosition = 0;
  double underlineThickness = 0;
};

AtlasLineMetrics measureLine(const AtlasSource& source);

/// Throws a LimitError as soon as the rectangles add up to more than maxAtlasPixels.
std::vector<MeasuredGlyph> measureGlyphs(const AtlasSource& source, const std::vector<GlyphRef>& glyphs,
                                         JobControl& control);

/// A glyph with the place of its rectangle in a page.
struct PackedGlyph {
  GlyphRef glyph;
  GlyphBox box;
  int x = 0;
  int y = 0;
};

/// Fills `pixels`, which hold width by height of straight RGBA, with 0xRRGGBBAA.
void clearPage(uint32_t color, size_t width, size_t height, size_t threads, uint8_t* pixels);

/// Draws into the glyphs' rectangles of such a page, which must not overlap, and leaves the rest as it is.
void drawPage(const AtlasSource& source, const std::vector<PackedGlyph>& glyphs, int width, int height, uint8_t* pixels,
              JobControl& control);

}  // namespace ftn
