#pragma once

#include <array>
#include <vector>

#include "field/field.h"
#include "field/plane.h"

namespace ftn::field {

/// Turns outlines into polygons.
///
/// A curve becomes a run of its tangents, not of its chords. So a corner keeps its exact angle, and the small error
/// lies on the curve's outer side, against that of a reader's bilinear filter.
class Flattener {
 public:
  /// The polygons stay within `tolerance` pixels of the outline.
  void flatten(const FT_Outline& outline, const FieldPlacement& placement, double tolerance, Budget& budget,
               Polygons& polygons);

 private:
  /// A move has degree 0. A line or curve starts where the command before it ends.
  struct Command {
    size_t degree;
    std::array<Point, 3> points;
  };

  void decompose(const FT_Outline& outline);

  std::vector<Command> commands_;
};

}  // namespace ftn::field
