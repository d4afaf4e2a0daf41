// What an atlas's glyphs are drawn from, and the values that describe them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

#include "atlas/picture_store.h"
#include "field/field.h"
#include "font/face.h"
#include "glyph/glyph_style.h"
#include "image/paint.h"

namespace ftn {

/// What all the glyphs of an atlas share. Colours are 0xRRGGBBAA.
struct AtlasLook {
  bool isField = false;
  FieldType fieldType = FieldType::kSdf;
  double range = 4;
  /// Pixels around each glyph, inside its rectangle.
  int paddingTop = 0;
  int paddingRight = 0;
  int paddingBottom = 0;
  int paddingLeft = 0;
  uint32_t background = 0;
  /// What the pixels hold where nothing is drawn.
  uint32_t clearColor = 0;
  /// Whether every glyph is drawn as text would draw it, as a bitmap if it can be no field. If not, a font that
  /// does not suit the atlas is refused.
  bool mixed = false;
  double maxAtlasPixels = 0;
  uint32_t threads = 1;
};

/// How one font's glyphs are drawn.
struct AtlasFont {
  GlyphStyle style;
  /// The line that a gradient spans: pixels from the baseline up to its top, and its height.
  double lineTop = 0;
  double lineHeight = 0;
  /// Pixels that synthetic bold adds to an advance.
  double boldAdvance = 0;
};

/// All that the jobs of an atlas need. It outlives the faces that it came from.
struct AtlasSource {
  /// Equally many.
  std::vector<FaceCopy> faces;
  std::vector<AtlasFont> fonts;
  AtlasLook look;
  Paint paint;
  /// Carries pictures from measuring to drawing. It may be null.
  std::shared_ptr<PictureStore> pictures;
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

  [[nodiscard]] uint64_t area() const { return static_cast<uint64_t>(width) * static_cast<uint64_t>(height); }
};

struct MeasuredGlyph {
  GlyphBox box;
  /// In pixels.
  double advance = 0;
  bool isField = false;
  /// Whether it has colours of its own.
  bool colored = false;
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
