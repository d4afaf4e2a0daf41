#include "field/map_glyphs.h"

#include <algorithm>
#include <bitset>
#include <cmath>
#include <memory>
#include <optional>
#include <string>

#include "base/parallel.h"
#include "field/field.h"
#include "field/undrawn.h"
#include "font/copy_face.h"
#include "glyph/glyph_source.h"

namespace ftn {
namespace {

constexpr uint32_t kRangeLength = 256;
constexpr double kSize = 24;
constexpr int32_t kBorder = 3;
/// A glyph that is longer than this or farther from its origin, or that has more pixels, is written as blank.
/// Real fonts stay far below: a ligature of a whole phrase has about 300 by 40.
constexpr int32_t kMaxExtent = 2048;
constexpr int32_t kMaxPixels = 256 * 256;
/// Clients take the edge to lie between bytes 191 and 192, with 32 steps to the pixel.
constexpr double kRange = 255.0 / 32;
constexpr double kRangeMiddle = (127.5 - 191.5) / 32;

/// Held to where no later sum can overflow.
int32_t wholePixels(double pixels) { return static_cast<int32_t>(std::clamp(pixels, -1e6, 1e6)); }
int32_t nearestPixel(double pixels) { return wholePixels(std::round(pixels)); }

/// As FT_Size_Metrics has it.
int32_t ascenderOf(const Face& face) {
  const FT_Fixed scale = FT_DivFix(static_cast<FT_Long>(kSize * 64), std::max<FT_Long>(1, face->units_per_EM));
  return wholePixels(std::ceil(static_cast<double>(FT_MulFix(face->ascender, scale)) / 64));
}

/// What one thread draws with.
class MapPainter {
 public:
  MapPainter(const MapRange& range, const JobControl& control)
      : range_(range), sources_(range.fonts.size()), renderer_(&control) {}

  MapGlyph draw(const MapCharacter& character) {
    MapGlyph glyph = drawGlyph(source(character.font), character.index, range_.fonts[character.font].synthesis);
    glyph.codePoint = character.codePoint;
    glyph.top -= ascenderOf(source(range_.sharedBaseline ? 0 : character.font).face());
    return glyph;
  }

 private:
  /// A fallback font is opened only when a character needs it.
  GlyphSource& source(uint32_t font) {
    std::unique_ptr<GlyphSource>& opened = sources_.at(font);
    if (!opened) {
      GlyphStyle style;
      style.size = kSize;
      style.bold = kSize * range_.fonts[font].synthesis.bold;
      style.slant = range_.fonts[font].synthesis.slant;
      opened = std::make_unique<GlyphSource>(range_.fonts[font].face, style);
      opened->face().checkPixelSize(kSize);
    }
    return *opened;
  }

  MapGlyph drawGlyph(GlyphSource& font, uint32_t index, const MapSynthesis& synthesis) {
    GlyphPath path = font.scaledPath(index);
    MapGlyph glyph;
    // As in text, synthetic bold widens no mark.
    if (path.advance > 0) glyph.advance = wholePixels(path.advance + kSize * synthesis.boldAdvance);
    const std::optional<InkBox> box = path.bounds();
    if (!box) return glyph;

    const int32_t left = nearestPixel(box->xMin);
    const int32_t top = nearestPixel(box->yMax);
    // Both sides of a hairline can round to one pixel.
    const int32_t width = std::max(1, nearestPixel(box->xMax) - left);
    const int32_t height = std::max(1, top - nearestPixel(box->yMin));
    if (std::max({width, height, std::abs(left), std::abs(top)}) > kMaxExtent || width * height > kMaxPixels) {
      return glyph;
    }

    FieldView view{nullptr, width + 2 * kBorder, height + 2 * kBorder};
    view.rowStride = static_cast<size_t>(view.width);
    glyph.bitmap.resize(view.rowStride * static_cast<size_t>(view.height));
    view.pixels = glyph.bitmap.data();
    const FieldPlacement placement{path.scale, static_cast<double>(kBorder - left), static_cast<double>(kBorder + top),
                                   kRange, kRangeMiddle};
    renderer_.renderGlyph(font.face().label(), index, *path.outline.get(), FieldType::kSdf, placement, view);
    glyph.width = width;
    glyph.height = height;
    glyph.left = left;
    glyph.top = top;
    return glyph;
  }

  const MapRange& range_;
  std::vector<std::unique_ptr<GlyphSource>> sources_;
  FieldRenderer renderer_;
};

}  // namespace

void addMapFont(MapRange& range, Face& face, Span<const int32_t> coordinates, Span<const uint32_t> offered,
                const MapSynthesis& synthesis) {
  const auto font = static_cast<uint32_t>(range.fonts.size());
  range.fonts.push_back({copyFace(face, coordinates), synthesis});
  std::vector<MapCharacter>& characters = range.characters;
  std::bitset<kRangeLength> taken;
  for (const MapCharacter& character : characters) taken.set(character.codePoint % kRangeLength);
  // The codes of any other charmap mean nothing to the shaper.
  const bool isUnicode = face->charmap != nullptr && face->charmap->encoding == FT_ENCODING_UNICODE;
  std::optional<CharacterShaper> shaper;
  UndrawnFinder undrawn(face, coordinates, true);
  for (const uint32_t code : offered) {
    const uint32_t index = taken[code % kRangeLength] ? 0 : face.unicodeIndex(code);
    if (index == 0 || undrawn.find(index, code) != OnlyAs::kDrawn) continue;
    if (isUnicode && !shaper) shaper.emplace(face, coordinates, range.typography);
    const uint32_t shaped = shaper ? shaper->shape(code).glyph : 0;
    characters.push_back({code, font, shaped != 0 ? shaped : index});
  }
  std::sort(characters.begin(), characters.end(),
            [](const MapCharacter& a, const MapCharacter& b) { return a.codePoint < b.codePoint; });
}

std::vector<MapGlyph> drawMapGlyphs(const MapRange& range, size_t threads, JobControl& control) {
  std::vector<MapGlyph> glyphs(range.characters.size());
  forEachInParallel(
      glyphs.size(), threads, control, [&] { return MapPainter(range, control); },
      [&](MapPainter& painter, size_t at) { glyphs[at] = painter.draw(range.characters[at]); });
  return glyphs;
}

}  // namespace ftn
