// The union of outlines.
#include "binding/areas.h"
#include "geometry/merge.h"

namespace ftn {
namespace {

std::vector<double> mergeOutlines(Context& /*context*/, Span<const double> outlines, bool evenOdd, double offset,
                                  double flatness) {
  const auto rule = evenOdd ? geometry::FillRule::kEvenOdd : geometry::FillRule::kNonZero;
  return geometry::mergeOutlines(outlines, {rule, offset, flatness});
}

}  // namespace

void exportGeometry(Exports& exports) { exports.add<mergeOutlines>("mergeOutlines"); }

}  // namespace ftn
