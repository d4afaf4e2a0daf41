// What the compositor draws: pictures and rectangles at whole pixels, each with a paint.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "glyph/glyph_source.h"
#include "image/paint.h"

namespace ftn {

/// What a mark is, which decides its layers.
enum class Level : uint8_t { kBackground, kUnderline, kText, kStrikethrough };

/// A glyph or an image.
struct Picture {
  /// Of both sprites, from the origin.
  Box box;
  /// Whether the fill is RGBA, and takes only the alpha of its paint.
  bool colored = false;
  bool stroked = false;
  size_t bytes = 0;
  /// Null for a picture that is too large to keep: then `draw` makes it each time.
  std::shared_ptr<const GlyphPicture> held;
  std::function<std::shared_ptr<const GlyphPicture>()> draw;

  static Picture holding(std::shared_ptr<const GlyphPicture> sprites) {
    const Sprite& fill = sprites->fill;
    const Sprite& stroke = sprites->stroke;
    return {fill.box().hull(stroke.box()),
            fill.channels == 4 && !fill.pixels.empty(),
            !stroke.pixels.empty(),
            sprites->bytes(),
            std::move(sprites),
            nullptr};
  }
};

/// Which of a glyph's strokes a mark has. The outermost comes with the fill, and each other is a mark of its own.
struct Ring {
  /// From the innermost, which lies on top.
  uint8_t place = 0;
  /// Whether the fill is left to another mark.
  bool alone = false;
};

/// A picture in its place, or a solid rectangle.
struct Mark {
  static constexpr uint32_t kSolid = UINT32_MAX;

  Box box;
  uint32_t picture = kSolid;
  uint32_t paint = 0;
  Level level = Level::kText;
  Ring ring{};
};

struct Drawing {
  Span<const Paint> paints;
  std::vector<Picture> pictures;
  /// In the order of the text. Backgrounds are drawn in this order.
  std::vector<Mark> marks;
  /// What the gradients of paints span, unless they have an area, and the map from pixels to where those areas are.
  Area gradientArea;
  Affine toGradients;
  /// How much shows at each pixel of all the marks, as one layer: their opacity and clip. Nothing shows outside it.
  std::optional<Sprite> veil;
  Fill background{{0, 0, 0, 0}, nullptr};
  double gamma = 1;

  [[nodiscard]] bool isColored(const Mark& mark) const {
    return mark.picture != Mark::kSolid && pictures[mark.picture].colored;
  }
  [[nodiscard]] bool isStroked(const Mark& mark) const {
    return mark.picture != Mark::kSolid && pictures[mark.picture].stroked;
  }
};

}  // namespace ftn
