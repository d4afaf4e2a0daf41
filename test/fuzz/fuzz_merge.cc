// Merges, grows and flattens outlines. The points' tags serve as verbs.
#include <cmath>
#include <stdexcept>

#include "geometry/merge.h"
#include "outline_points.h"

using namespace ftn;
using namespace ftn::fuzz;

namespace {

void merge(Span<const uint8_t> points, Choices& choices) {
  Outline outline = readOutline(points, FT_Pos{1} << (choices.byte() % 10), 1);
  const FT_Outline& view = *outline.get();
  const double unit = choices.byte() < 224 ? 1 : std::exp2(choices.between(-400, 400));
  std::vector<double> numbers;
  for (size_t contour = 0, next = 0; contour < view.n_contours; contour++) {
    if (contour == 0 || choices.flag()) numbers.insert(numbers.end(), {4, static_cast<double>(contour)});
    const size_t end = size_t{view.contours[contour]} + 1;
    for (const size_t first = next; next < end;) {
      const size_t tag = view.tags[next];
      const size_t count = next == first ? 1 : std::min(end - next, tag == 0 ? 2 : tag == 2 ? 3 : size_t{1});
      numbers.push_back(next == first ? 0 : static_cast<double>(count));
      for (const FT_Vector& point : Span(view.points + next, count)) {
        numbers.insert(numbers.end(), {static_cast<double>(point.x) * unit, static_cast<double>(point.y) * unit});
      }
      next += count;
    }
  }
  const bool isDamaged = !numbers.empty() && choices.byte() >= 240;
  if (isDamaged) numbers[choices.below(numbers.size())] = choices.between(-1, 5);

  const auto noneOrAny = [&] { return choices.flag() ? 0 : unit * std::exp2(choices.between(-8, 24)); };
  const geometry::MergeSettings settings{choices.flag() ? geometry::FillRule::kNonZero : geometry::FillRule::kEvenOdd,
                                         noneOrAny() * (choices.flag() ? 1 : -1), noneOrAny()};
  try {
    for (const double number : geometry::mergeOutlines({numbers.data(), numbers.size()}, settings)) {
      expect(std::isfinite(number), "every number of a union is finite");
    }
  } catch (const std::invalid_argument&) {
    expect(isDamaged, "only a damaged list of outlines is refused as malformed");
  }
}

}  // namespace

extern "C" size_t LLVMFuzzerCustomMutator(uint8_t* data, size_t size, size_t maxSize, unsigned seed) {
  return mutatePoints(data, size, maxSize, seed);
}

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) { return runPoints(data, size, merge); }
