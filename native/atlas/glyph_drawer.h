#pragma once

#include <memory>

#include "atlas/atlas_source.h"
#include "base/job_control.h"
#include "glyph/glyph_source.h"

namespace ftn {

/// Turns what a glyph source gives into a rectangle of an atlas. It belongs to one thread.
class GlyphDrawer {
 public:
  /// All must outlive it. There may be no `control`, and without a `renderer` it makes its own.
  GlyphDrawer(const AtlasLook& look, const Paint& paint, const JobControl* control, FieldRenderer* renderer = nullptr)
      : look_(look), paint_(paint), control_(control), renderer_(renderer) {}

  /// Allocates no pixels for an outline, unless `store` takes its picture.
  MeasuredGlyph measure(GlyphSource& source, const AtlasFont& font, const GlyphRef& ref, PictureStore* store) const;
  /// Writes every pixel of `box`, which measure() gave. `view` starts at its top left corner.
  void draw(GlyphSource& source, const AtlasFont& font, uint32_t index, const GlyphBox& box, const PageView& view);
  /// The same for a picture that measure() has stored.
  void paint(PictureStore::Kept kept, const AtlasFont& font, const GlyphBox& box, const PageView& view);

 private:
  [[nodiscard]] bool isField(GlyphSource& source, uint32_t index) const;
  void drawField(GlyphSource& source, uint32_t index, const GlyphBox& box, const PageView& view);

  const AtlasLook& look_;
  const Paint& paint_;
  const JobControl* control_;
  FieldRenderer* renderer_;
  std::unique_ptr<FieldRenderer> ownRenderer_;
  Bytes pixels_;
};

}  // namespace ftn
