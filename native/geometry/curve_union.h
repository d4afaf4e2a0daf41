#pragma once

#include <vector>

#include "geometry/curve.h"
#include "geometry/overlaps.h"

namespace ftn::geometry {

/// The union of curved shapes. It removes the overlaps of their chords, and each chord remembers its part of its
/// curve, so what is left of the chords can be given back as curves.
class CurveUnion {
 public:
  /// Chords stay within `tolerance` of their curves, and so do the points where curves are cut.
  CurveUnion(double tolerance, Budget& budget) : tolerance_(tolerance), budget_(budget) {}

  /// Adds what the contours fill. Shapes may wind either way.
  void add(const std::vector<Contour>& shape, FillRule rule);

  /// Unites the shapes. Outer loops run clockwise, and holes the other way.
  const Boundary& finish();

  /// The curves of one loop of the finished boundary.
  [[nodiscard]] Contour curvesOf(size_t loop) const;

  [[nodiscard]] uint32_t labelOf(const Side& side) const { return curves_[chords_[side.source].curve].label; }

 private:
  /// Step `step` of the `steps` of a curve. A side's `source` is the index of its chord.
  struct Chord {
    uint32_t curve;
    uint16_t step;
    uint16_t steps;
  };

  void flatten(const Contour& contour);
  void resolve(Polygons& polygons, FillRule rule);
  [[nodiscard]] double parameterOf(const Side& side, Point point) const;
  [[nodiscard]] bool continues(const Side& before, const Side& after) const;
  [[nodiscard]] Curve curveBetween(const Side& first, const Side& last) const;

  double tolerance_;
  Budget& budget_;
  OverlapRemover overlaps_{JunctionFinder::Search::kTree};
  std::vector<Curve> curves_;
  std::vector<Chord> chords_;
  Polygons shape_;
  /// The boundaries of all shapes so far.
  Polygons all_;
  size_t shapes_ = 0;
  Boundary boundary_;
};

}  // namespace ftn::geometry
