#include "field/map_glyphs.h"

#include FT_BBOX_H

#include <algorithm>
#include <cmath>
#include <memory>
#include <optional>
#include <string>

#include "field/field.h"
#include "field/parallel.h"

namespace ftn {
namespace {

constexpr size_t kCodePointsOfRange = 256;
constexpr double kSize = 24;
constexpr int32_t kBorder = 3;
/// A glyph that is larger than this, or farther from its origin, is written as blank.
constexpr int32_t kMaxExtent = 256;
/// Clients take the edge to lie between bytes 191 and 192, with 32 steps to the pixel.
constexpr double kRange = 255.0 / 32;
constexpr double kRangeMiddle = (127.5 - 191.5) / 32;

/// 26.6 as pixels, held to where no later sum can overflow.
double toPixels(FT_Pos value) { return std::clamp(static_cast<double>(value) / 64, -1e6, 1e6); }
int32_t nearestPixel(FT_Pos value) { return static_cast<int32_t>(std::round(toPixels(value))); }
int32_t wholePixels(FT_Pos value) { return static_cast<int32_t>(toPixels(value)); }

/// What one thread draws with.
class MapPainter {
 public:
  MapPainter(const MapRange& range, const JobControl& control)
      : range_(range), faces_(range.fonts.size()), renderer_(&control) {}

  std::optional<MapGlyph> draw(uint32_t codePoint) {
    for (size_t font = 0; font < faces_.size(); font++) {
      const uint32_t index = face(font).charIndex(codePoint);
      if (index == 0) continue;
      MapGlyph glyph = drawGlyph(face(font), index);
      glyph.codePoint = codePoint;
      glyph.top -= wholePixels(face(range_.sharedBaseline ? 0 : font)->size->metrics.ascender);
      return glyph;
    }
    return std::nullopt;
  }

 private:
  /// A fallback font is opened only when a character gets as far as it.
  Face& face(size_t font) {
    std::unique_ptr<Face>& opened = faces_[font];
    if (!opened) {
      opened = std::make_unique<Face>(range_.fonts[font].settings, range_.fonts[font].recipe);
      opened->setPixelSize(kSize);
    }
    return *opened;
  }

  MapGlyph drawGlyph(Face& font, uint32_t index) {
    FT_GlyphSlot slot = font.loadGlyph(index, FT_LOAD_NO_HINTING | FT_LOAD_NO_BITMAP | FT_LOAD_NO_SVG);
    MapGlyph glyph;
    glyph.advance = std::max(0, wholePixels(slot->metrics.horiAdvance));
    if (slot->format != FT_GLYPH_FORMAT_OUTLINE) return glyph;

    FT_BBox box{};
    font.check(FT_Outline_Get_BBox(&slot->outline, &box), "measure a glyph of");
    const int32_t left = nearestPixel(box.xMin);
    const int32_t top = nearestPixel(box.yMax);
    const int32_t width = nearestPixel(box.xMax) - left;
    const int32_t height = top - nearestPixel(box.yMin);
    if (width == 0 || height == 0 || std::max({width, height, std::abs(left), std::abs(top)}) > kMaxExtent)
      return glyph;

    FieldView view{nullptr, width + 2 * kBorder, height + 2 * kBorder};
    view.rowStride = static_cast<size_t>(view.width);
    glyph.bitmap.resize(view.rowStride * static_cast<size_t>(view.height));
    view.pixels = glyph.bitmap.data();
    const FieldPlacement placement{1.0 / 64, static_cast<double>(kBorder - left), static_cast<double>(kBorder + top),
                                   kRange, kRangeMiddle};
    renderer_.renderGlyph(font.label(), index, slot->outline, FieldType::kSdf, placement, view);
    glyph.width = width;
    glyph.height = height;
    glyph.left = left;
    glyph.top = top;
    return glyph;
  }

  const MapRange& range_;
  std::vector<std::unique_ptr<Face>> faces_;
  FieldRenderer renderer_;
};

}  // namespace

std::vector<MapGlyph> drawMapGlyphs(const MapRange& range, size_t threads, JobControl& control) {
  std::vector<std::optional<MapGlyph>> slots(kCodePointsOfRange);
  forEachInParallel(
      slots.size(), threads, control, [&] { return MapPainter(range, control); },
      [&](MapPainter& painter, size_t i) { slots[i] = painter.draw(range.start + static_cast<uint32_t>(i)); });
  std::vector<MapGlyph> glyphs;
  for (std::optional<MapGlyph>& slot : slots) {
    if (slot) glyphs.push_back(std::move(*slot));
  }
  return glyphs;
}

}  // namespace ftn
