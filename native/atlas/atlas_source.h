// What the jobs of one atlas share. It never changes, and outlives the faces that it came from.
#pragma once

#include <ft2build.h>
#include FT_COLOR_H

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "field/field.h"
#include "font/face.h"
#include "font/outline.h"
#include "paint/color_glyph.h"

namespace ftn {

struct AtlasFont {
  LibrarySettings settings;
  FaceRecipe recipe;
};

/// In the order of the names in TypeScript.
enum class AtlasHinting : uint8_t { kNone, kLight, kNormal, kMono, kAuto };

struct AtlasSource {
  std::vector<AtlasFont> fonts;
  /// Pixels per em.
  double size = 32;
  /// Pixels around each glyph, inside its rectangle.
  int padding = 0;
  size_t threads = 1;

  /// Absent for a bitmap atlas.
  std::optional<FieldType> field;
  double range = 4;

  AtlasHinting hinting = AtlasHinting::kNormal;
  FT_Color color{255, 255, 255, 255};
  std::optional<Stroke> stroke;
  FT_Color strokeColor{0, 0, 0, 255};
  /// The palette of colour glyphs; absent to draw their plain outlines.
  std::optional<uint32_t> palette;
  PaintLimits paintLimits;
};

/// One glyph of one of the fonts.
struct GlyphRef {
  uint32_t font = 0;
  uint32_t index = 0;
};

/// A glyph's rectangle in whole pixels from its origin, y up. A blank glyph has no width.
struct GlyphBox {
  int left = 0;
  int top = 0;
  int width = 0;
  int height = 0;
};

/// A rectangle of a page. Pixels are straight RGBA.
struct PageView {
  uint8_t* pixels = nullptr;
  size_t rowStride = 0;

  [[nodiscard]] uint8_t* at(int x, int y) const {
    return pixels + static_cast<size_t>(y) * rowStride + static_cast<size_t>(x) * 4;
  }
};

}  // namespace ftn
