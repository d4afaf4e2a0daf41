// Glyphs as MapLibre and Mapbox expect them: true distance fields of one fixed size.
#pragma once

#include <cstdint>
#include <vector>

#include "font/face.h"
#include "font/job_control.h"
#include "font/span.h"

namespace ftn {

/// Metrics are whole pixels, and leave out the bitmap's border.
struct MapGlyph {
  uint32_t codePoint = 0;
  int32_t width = 0;
  int32_t height = 0;
  int32_t left = 0;
  /// Up from the ascender, and so usually negative.
  int32_t top = 0;
  int32_t advance = 0;
  /// Empty for a blank glyph.
  Bytes bitmap;
};

/// A font of a stack, as a value.
struct MapFont {
  LibrarySettings settings;
  FaceRecipe recipe;
};

struct MapRange {
  /// In order of preference; at least one.
  std::vector<MapFont> fonts;
  uint32_t start = 0;
  /// Measures every glyph from the first font's ascender, rather than from its own font's.
  bool sharedBaseline = true;
};

/// The glyphs that the fonts have for the 256 code points of the range, in ascending order.
std::vector<MapGlyph> drawMapGlyphs(const MapRange& range, size_t threads, JobControl& control);

}  // namespace ftn
