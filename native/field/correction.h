#pragma once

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
  void correct(Image& image, const FieldPlacement& placement);

 private:
  /// Cells, the squares between four pixels' centres, by the index of their top left pixel.
  std::vector<size_t> pending_;
  std::vector<uint8_t> suspects_;
};

}  // namespace ftn::field
