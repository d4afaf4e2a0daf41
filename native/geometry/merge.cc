#include "geometry/merge.h"

#include <memory>
#include <stdexcept>

#include "geometry/curve_union.h"
#include "geometry/nesting.h"
#include "geometry/offset.h"

namespace ftn::geometry {
namespace {

constexpr const char* kOperation = "merge the outlines";
constexpr uint32_t kMove = 0;
constexpr uint32_t kOutline = 4;

/// The work is done at a scale at which a typical outline is 2⁸ to 2⁹ across, so that it is as exact at any size.
constexpr int kTypicalExponent = 8;
constexpr double kTolerance = 1.0 / 16;
/// At that scale. Doubles are still much finer than a touch there.
constexpr double kMaxCoordinate = 0x1p34;
/// A longer text may take more work, so that length alone is never a reason to refuse.
constexpr uint64_t kStepsPerCurve = 1 << 14;
constexpr size_t kMostCurvesPaidFor = 256;

using Shape = std::vector<Contour>;

void require(bool valid) {
  if (!valid) throw std::invalid_argument("The outlines to merge are malformed");
}

[[noreturn]] void refuseFarPoint() {
  throw FreeTypeError(FT_Err_Raster_Overflow, kOperation,
                      "a point or the offset is too far out for outlines of this size");
}

std::vector<Shape> readShapes(Span<const double> numbers) {
  std::vector<Shape> shapes;
  size_t next = 0;
  const auto read = [&](double least, double most) {
    require(next < numbers.size());
    const double number = numbers[next++];
    if (number >= least && number <= most) return number;
    refuseFarPoint();
  };
  const auto readPoint = [&] { return Point{read(-1e100, 1e100), read(-1e100, 1e100)}; };
  uint32_t label = 0;
  while (next < numbers.size()) {
    const auto verb = static_cast<uint32_t>(read(kMove, kOutline));
    if (verb == kOutline) {
      label = static_cast<uint32_t>(read(0, UINT32_MAX));
      shapes.emplace_back();
      continue;
    }
    require(!shapes.empty() && (verb == kMove || !shapes.back().empty()));
    if (verb == kMove) {
      // A contour always ends with the line back to its start.
      const Point start = readPoint();
      shapes.back().emplace_back().push_back({{start, start}, 1, label});
      continue;
    }
    Contour& contour = shapes.back().back();
    Curve curve{{contour.back().start()}, verb, label};
    for (uint32_t i = 1; i <= verb; i++) curve.points[i] = readPoint();
    const Curve closing{{curve.end(), contour.back().end()}, 1, label};
    contour.back() = curve;
    contour.push_back(closing);
  }
  return shapes;
}

/// A power of two, so that points which survive come back exactly.
double scaleFor(const std::vector<Shape>& shapes) {
  double exponents = 0;
  double count = 0;
  for (const Shape& shape : shapes) {
    if (shape.empty()) continue;
    Bounds box{shape[0][0].start(), shape[0][0].start()};
    for (const Contour& contour : shape) {
      for (const Curve& curve : contour) {
        for (uint32_t i = 0; i < curve.degree; i++) box.include(curve.points[i]);
      }
    }
    const Point size = box.max - box.min;
    // An underline counts by its thickness, however long it is.
    const double extent = std::min(std::max(size.x, size.y), 16 * std::min(size.x, size.y));
    if (extent < 1e-100) continue;
    int exponent = 0;
    std::frexp(extent, &exponent);
    exponents += exponent - 1;
    count++;
  }
  return std::ldexp(1.0, kTypicalExponent - static_cast<int>(std::floor(exponents / std::max(count, 1.0))));
}

/// Scales the shape, and returns its number of curves.
size_t scaleShape(Shape& shape, double scale) {
  size_t curves = 0;
  for (Contour& contour : shape) {
    curves += contour.size();
    for (Curve& curve : contour) {
      for (Point& point : curve.points) {
        point = point * scale;
        if (std::max(std::abs(point.x), std::abs(point.y)) > kMaxCoordinate) refuseFarPoint();
      }
    }
  }
  return curves;
}

/// The union's contours, each moved by the offset unless that is 0.
Shape contoursOf(CurveUnion& united, double offset, double tolerance, Budget& budget) {
  Shape shape;
  const std::vector<Loop> loops = measureLoops(united.finish());
  for (size_t i = 0; i < loops.size(); i++) {
    // A loop that a disc can cover has less area than the disc, and one with less area has no room for the disc.
    if (loops[i].area * offset < 0 && std::abs(loops[i].area) <= M_PI * offset * offset) continue;
    shape.push_back(united.curvesOf(i));
    if (offset != 0) shape.back() = offsetContour(shape.back(), offset, tolerance, budget);
  }
  return shape;
}

Contour linesOf(const Boundary& boundary, const Loop& loop) {
  Contour lines;
  for (size_t i = loop.first; i < loop.end; i++) {
    lines.push_back({{boundary.sides[i].from, boundary.sides[i + 1 < loop.end ? i + 1 : loop.first].from}});
  }
  return lines;
}

std::vector<double> write(CurveUnion& united, bool flat, double scale, Budget& budget) {
  const Boundary& boundary = united.finish();
  std::vector<Loop> loops = measureLoops(boundary);
  assignHoles(boundary, loops, budget);

  std::vector<double> numbers;
  const auto writePoint = [&](Point point) {
    numbers.push_back(point.x / scale);
    numbers.push_back(point.y / scale);
  };
  const auto writeLoop = [&](size_t index, size_t labelAt) {
    const Loop& loop = loops[index];
    for (size_t i = loop.first; i < loop.end; i++) {
      numbers[labelAt] = std::min<double>(numbers[labelAt], united.labelOf(boundary.sides[i]));
    }
    const Contour contour = flat ? linesOf(boundary, loop) : united.curvesOf(index);
    numbers.push_back(kMove);
    writePoint(contour.front().start());
    for (const Curve& curve : contour) {
      numbers.push_back(curve.degree);
      for (uint32_t i = 1; i <= curve.degree; i++) writePoint(curve.points[i]);
    }
  };
  // A speck this small comes from the chords, and not from the curves.
  const double leastArea = 4 * kTolerance * kTolerance;
  for (size_t index = 0; index < loops.size(); index++) {
    if (loops[index].area < leastArea) continue;
    numbers.push_back(kOutline);
    numbers.push_back(UINT32_MAX);
    const size_t labelAt = numbers.size() - 1;
    writeLoop(index, labelAt);
    for (const size_t hole : loops[index].holes) {
      if (-loops[hole].area >= leastArea) writeLoop(hole, labelAt);
    }
  }
  return numbers;
}

}  // namespace

std::vector<double> mergeOutlines(Span<const double> outlines, const MergeSettings& settings) {
  std::vector<Shape> shapes = readShapes(outlines);
  const double scale = scaleFor(shapes);
  const double offset = settings.offset * scale;
  if (std::isnan(offset) || std::abs(offset) > kMaxCoordinate) refuseFarPoint();

  Budget budget(nullptr, kOperation);
  auto united = std::make_unique<CurveUnion>(kTolerance, budget);
  for (Shape& shape : shapes) {
    budget.allow(kStepsPerCurve * std::min(scaleShape(shape, scale), kMostCurvesPaidFor));
    united->add(shape, settings.rule);
    shape = {};
  }
  const auto redo = [&](const Shape& shape, double tolerance) {
    united = std::make_unique<CurveUnion>(tolerance, budget);
    united->add(shape, FillRule::kPositive);
  };
  if (std::abs(offset) > kTouch) {
    const double tolerance = std::max(kTolerance, std::abs(offset) / 4096);
    redo(contoursOf(*united, offset, tolerance, budget), tolerance);
  }
  // Coarse chords can cross where their curves do not.
  const bool flat = settings.flatness > 0;
  if (flat) redo(contoursOf(*united, 0, 0, budget), std::max(settings.flatness * scale, kTouch));
  return write(*united, flat, scale, budget);
}

}  // namespace ftn::geometry
