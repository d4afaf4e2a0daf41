// The glyphs of a distance-field atlas.
#include <ft2build.h>
#include FT_BBOX_H

#include <string>

#include "atlas/glyph_drawer.h"

namespace ftn {
namespace {

class FieldDrawer final : public GlyphDrawer {
 public:
  FieldDrawer(const AtlasSource& source, const AtlasFont& font, const JobControl& control)
      : GlyphDrawer(font), source_(source), type_(source.field.value_or(FieldType::kSdf)), renderer_(&control) {
    if (!FT_IS_SCALABLE(face().get()) || face()->units_per_EM == 0) {
      throw FreeTypeError(FT_Err_Invalid_Glyph_Format, "make distance fields of " + face().label(),
                          "it has only bitmaps, so it can only go in an atlas of type 'bitmap'");
    }
    // A tricky font assembles its glyphs by hinting, which needs a size.
    if (FT_IS_TRICKY(face().get())) {
      face().setPixelSize(source.size);
      flags_ = FT_LOAD_NO_BITMAP;
    } else {
      scale_ = source.size / face()->units_per_EM;
    }
  }

  MeasuredGlyph measure(uint32_t index) override {
    FT_GlyphSlot slot = face().loadGlyph(index, flags_);
    MeasuredGlyph glyph{{}, pixels(slot->metrics.horiAdvance)};
    if (slot->format != FT_GLYPH_FORMAT_OUTLINE) return glyph;
    FT_BBox ink{};
    face().check(FT_Outline_Get_BBox(&slot->outline, &ink), "measure a glyph of");
    if (ink.xMax <= ink.xMin || ink.yMax <= ink.yMin) return glyph;
    // The field has faded out by the centres of the outermost pixels.
    const double reach = source_.range / 2 + 0.5;
    glyph.box = enclose(index, pixels(ink.xMin) - reach, pixels(ink.yMin) - reach, pixels(ink.xMax) + reach,
                        pixels(ink.yMax) + reach, source_.padding);
    return glyph;
  }

  void draw(uint32_t index, const GlyphBox& box, const PageView& view) override {
    const FieldPlacement placement{scale_, -static_cast<double>(box.left), static_cast<double>(box.top), source_.range};
    renderer_.renderGlyph(face().label(), index, face().loadGlyph(index, flags_)->outline, type_, placement,
                          {view.pixels, box.width, box.height, view.rowStride, 4});
    if (channelCount(type_) > 1) return;
    for (int y = 0; y < box.height; y++) {
      for (int x = 0; x < box.width; x++) {
        uint8_t* pixel = view.at(x, y);
        pixel[1] = pixel[2] = pixel[0];
      }
    }
  }

 private:
  [[nodiscard]] double pixels(FT_Pos length) const { return static_cast<double>(length) * scale_; }

  const AtlasSource& source_;
  FieldType type_;
  FieldRenderer renderer_;
  FT_Int32 flags_ = FT_LOAD_NO_SCALE;
  double scale_ = 1.0 / 64;
};

}  // namespace

std::unique_ptr<GlyphDrawer> makeFieldDrawer(const AtlasSource& source, const AtlasFont& font,
                                             const JobControl& control) {
  return std::make_unique<FieldDrawer>(source, font, control);
}

}  // namespace ftn
