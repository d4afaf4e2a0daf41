// Glyphs as MapLibre and Mapbox expect them: true distance fields of one fixed size.
#pragma once

#include <cstdint>
#include <vector>

#include "base/job_control.h"
#include "base/span.h"
#include "font/face.h"
#include "shape/characters.h"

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

/// The glyph that stands for a character.
struct MapCharacter {
  uint32_t codePoint = 0;
  /// A place in the range's fonts.
  uint32_t font = 0;
  uint32_t index = 0;
};

/// The bold and italic that a font lacks.
struct MapSynthesis {
  /// In ems.
  double bold = 0;
  /// The ems by which that widens advances.
  double boldAdvance = 0;
  double slant = 0;
};

struct MapFont {
  FaceCopy face;
  MapSynthesis synthesis;
};

struct MapRange {
  /// At least one.
  std::vector<MapFont> fonts;
  /// Ascending.
  std::vector<MapCharacter> characters;
  /// Measures every glyph from the first font's ascender, rather than from its own font's.
  bool sharedBaseline = true;
  Typography typography;
};

/// Adds the characters among `offered` that `face` has outlines for and that no earlier font had, each with the glyph
/// that text would show for it, and the font itself. All are of one range of 256. It works on the face's thread.
void addMapFont(MapRange& range, Face& face, Span<const int32_t> coordinates, Span<const uint32_t> offered,
                const MapSynthesis& synthesis);

/// A glyph for each of the range's characters.
std::vector<MapGlyph> drawMapGlyphs(const MapRange& range, size_t threads, JobControl& control);

}  // namespace ftn
