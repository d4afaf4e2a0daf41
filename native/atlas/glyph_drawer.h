#pragma once

#include <memory>

#include "atlas/atlas_source.h"
#include "font/job_control.h"

namespace ftn {

struct MeasuredGlyph {
  GlyphBox box;
  /// In pixels.
  double advance = 0;
};

/// Measures and draws the glyphs of one font, on a face of its own. It belongs to one thread.
class GlyphDrawer {
 public:
  explicit GlyphDrawer(const AtlasFont& font) : face_(font.settings, font.recipe) {}
  virtual ~GlyphDrawer() = default;
  GlyphDrawer(const GlyphDrawer&) = delete;
  GlyphDrawer& operator=(const GlyphDrawer&) = delete;

  /// Allocates no pixels for an outline.
  virtual MeasuredGlyph measure(uint32_t index) = 0;
  /// Draws the part of the glyph that lies in `box`. `view` starts at the box's top left corner.
  virtual void draw(uint32_t index, const GlyphBox& box, const PageView& view) = 0;

  Face& face() { return face_; }

 protected:
  /// The whole pixels that hold these bounds and `padding` more. Enforces maxBitmapPixels.
  GlyphBox enclose(uint32_t index, double xMin, double yMin, double xMax, double yMax, int padding);

 private:
  Face face_;
};

std::unique_ptr<GlyphDrawer> makeBitmapDrawer(const AtlasSource& source, const AtlasFont& font,
                                              const JobControl& control);
std::unique_ptr<GlyphDrawer> makeFieldDrawer(const AtlasSource& source, const AtlasFont& font,
                                             const JobControl& control);

}  // namespace ftn
