// The two passes over an atlas's glyphs: their sizes first, and after packing their pixels.
#pragma once

#include <memory>
#include <vector>

#include "atlas/atlas_source.h"
#include "atlas/glyph_drawer.h"
#include "font/job_control.h"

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

/// Throws a LimitError as soon as the rectangles add up to more than `maxPixels`.
std::vector<MeasuredGlyph> measureGlyphs(const AtlasSource& source, const std::vector<GlyphRef>& glyphs,
                                         double maxPixels, JobControl& control);

/// A glyph with the place of its rectangle in a page.
struct PackedGlyph {
  GlyphRef glyph;
  GlyphBox box;
  int x = 0;
  int y = 0;
};

/// Straight RGBA. It is no vector, which one thread alone would clear first.
struct Page {
  std::unique_ptr<uint8_t[]> pixels;  // NOLINT(modernize-avoid-c-arrays)
  size_t byteLength = 0;
};

/// The rectangles must not overlap.
Page drawPage(const AtlasSource& source, const std::vector<PackedGlyph>& glyphs, int width, int height,
              JobControl& control);

}  // namespace ftn
