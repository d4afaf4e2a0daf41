// Sorts a drawing's marks into layers. The marks of a layer are gathered as coverage and coloured together, so that a
// translucent paint shows no seam where they overlap, and no stroke covers a neighbour.
#pragma once

#include <vector>

#include "image/drawing.h"

namespace ftn {

/// Marks of a layer that lie close together, so that the work on their box is in proportion to their own area.
struct Patch {
  Box box;
  /// Places in the layer's marks.
  size_t first = 0;
  size_t last = 0;
};

struct Layer {
  enum class Kind : uint8_t { kShadow, kStroke, kFill, kColored };

  Kind kind = Kind::kFill;
  Fill fill;
  /// For a shadow.
  Blur blur;
  /// For a stroke: the alpha of the fill that will lie over it.
  uint8_t fillAlpha = 255;
  /// Places in the drawing's marks.
  std::vector<uint32_t> marks;
  std::vector<Patch> patches;
};

/// From the bottom up.
std::vector<Layer> sortIntoLayers(const Drawing& drawing);

/// The kinds of layer from the bottom up, as `LayerKind` of src/addon/calls/painting.ts names them. SVG follows it too.
std::vector<const char*> layerOrder();

}  // namespace ftn
