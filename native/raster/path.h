// Paths in unrounded pixels, y down, that come from no font: bent glyphs, turned rules and clips.
#pragma once

#include <array>
#include <vector>

#include "font/outline.h"
#include "raster/sprite.h"

namespace ftn {

class Path {
 public:
  /// A verb and then its points, again and again: 0 moves, and 1, 2 and 3 draw a curve of that degree. Contours close
  /// themselves. Throws for numbers that are no such list.
  explicit Path(Span<const double> commands);
  static Path rectangle(Position corner, double width, double height);

  /// Where it starts.
  [[nodiscard]] Position start() const { return curves_.empty() ? Position{} : curves_[0].points[0]; }
  /// The pixels that its control points span after `map`.
  [[nodiscard]] Box bounds(const Affine& map) const;
  /// In 26.6 after `map`. It fills the same inside `window`, and stays near that however far the path goes.
  [[nodiscard]] Outline outline(const Affine& map, const Box& window) const;
  /// Its coverage after `map` within `box`, by the non-zero rule. Throws if a side of that is too long to draw.
  [[nodiscard]] Sprite fill(const Library& library, const Affine& map, const Box& box) const;

  struct Curve {
    std::array<Position, 4> points;
    size_t degree = 1;
    bool startsContour = false;
  };

 private:
  std::vector<Curve> curves_;
};

}  // namespace ftn
