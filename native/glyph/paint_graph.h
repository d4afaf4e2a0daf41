// A COLR glyph as a tree in pixel space. Reading it all first gives its size and cost before any pixel is allocated.
#pragma once

#include <memory>
#include <vector>

#include "font/outline.h"
#include "glyph/colr.h"
#include "raster/gradient.h"
#include "raster/sprite.h"

namespace ftn {

/// What loading or scanning one point of an outline counts for, against maxPaintPixels.
constexpr double kPixelsPerPoint = 32;

struct PaintNode {
  enum class Kind : uint8_t {
    /// The children, the first at the bottom.
    kLayers,
    /// `gradient`, or else `color`, everywhere.
    kFill,
    /// The one child, inside `outline`.
    kClip,
    /// The second child combined into the first in `mode`.
    kComposite,
  };

  Kind kind = Kind::kLayers;
  /// Nothing is drawn outside this.
  Box bounds;
  std::vector<PaintNode> children;
  Shade color;
  std::unique_ptr<Gradient> gradient;
  /// In pixels, y down.
  std::unique_ptr<Outline> outline;
  /// Whether the outline is a glyph's clip box, and no part of its design.
  bool isClipBox = false;
  FT_Composite_Mode mode = FT_COLR_COMPOSITE_SRC_OVER;
};

struct PaintGraph {
  PaintNode root;
  bool usesTextColor = false;
};

/// The glyph's COLRv1 paints, or else its COLRv0 layers, mapped by `pose` in place of the style's transform.
/// The face needs no size. Its glyph slot and its selected palette change.
PaintGraph buildPaintGraph(Face& face, uint32_t glyph, const GlyphStyle& style, const Affine& pose,
                           PaintBudget& budget);

/// What such a glyph may cover, in font units with y down.
Box paintBounds(Face& face, uint32_t glyph, const PaintLimits& limits);

/// One outline, with y up, round all that the paints may cover.
Outline paintedShape(const PaintNode& root);

/// Gives premultiplied RGBA.
Sprite drawPaintGraph(const Library& library, const PaintNode& root, PaintBudget& budget);

}  // namespace ftn
