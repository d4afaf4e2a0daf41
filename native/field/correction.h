#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "field/field.h"
#include "field/painter.h"

namespace ftn::field {

/// Error correction for three-channel fields.
///
/// Between two pixels whose nearest edges have nothing to do with each other, the median of the blended channels can
/// stray far from both, and show as a speck or a notch. The cure is to give one pixel its median in all three channels.
/// It works on the bytes, because those are what a reader blends.
class Corrector {
 public:
  explicit Corrector(Kernel kernel) : kernel_(kernel) {}

  void correct(Image& image, const FieldPlacement& placement, Budget& budget);

 private:
  void findMixedCells(const Image& image);
  void correctBatch(Image& image, const FieldPlacement& placement);
  void flattenPixel(Image& image, size_t index);

  Kernel kernel_;
  /// Cells still to be judged, by the index of their top left pixel.
  std::vector<size_t> pending_;
  std::vector<uint32_t> mixedInRow_;
  std::array<float, kCellsOfBatch * 4 * 3> channels_{};
};

}  // namespace ftn::field
