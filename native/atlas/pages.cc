#include "atlas/pages.h"

#include <algorithm>
#include <array>
#include <atomic>
#include <cstring>
#include <stdexcept>

#include "field/parallel.h"

namespace ftn {
namespace {

/// One thread's drawers, each made when its font is first needed.
class Drawers {
 public:
  Drawers(const AtlasSource& source, const JobControl& control)
      : source_(source), control_(control), drawers_(source.fonts.size()) {}

  GlyphDrawer& of(uint32_t font) {
    std::unique_ptr<GlyphDrawer>& drawer = drawers_.at(font);
    if (!drawer) drawer = (source_.field ? makeFieldDrawer : makeBitmapDrawer)(source_, source_.fonts[font], control_);
    return *drawer;
  }

 private:
  const AtlasSource& source_;
  const JobControl& control_;
  std::vector<std::unique_ptr<GlyphDrawer>> drawers_;
};

/// What lies between the glyphs. In a bitmap it has the colour of their edges, so that filtering draws no dark rim.
std::array<uint8_t, 4> background(const AtlasSource& source) {
  if (source.field) return {0, 0, 0, static_cast<uint8_t>(source.field == FieldType::kMtsdf ? 0 : 255)};
  const FT_Color edge = source.stroke ? source.strokeColor : source.color;
  return {edge.red, edge.green, edge.blue, 0};
}

/// The first touch of fresh memory costs about as much as drawing on it, so the threads share that too.
void clearPage(const AtlasSource& source, size_t width, size_t height, uint8_t* pixels) {
  constexpr size_t kBandPixels = size_t{1} << 18;
  const std::array<uint8_t, 4> pixel = background(source);
  Bytes row(4 * width);
  for (size_t x = 0; x < width; x++) std::memcpy(&row[4 * x], pixel.data(), 4);
  const size_t bandRows = 1 + kBandPixels / std::max<size_t>(width, 1);
  JobControl uncounted;
  forEachInParallel((height + bandRows - 1) / bandRows, source.threads, uncounted, [&] { return pixels; },
                    [&](uint8_t* page, size_t band) {
                      for (size_t y = band * bandRows; y < std::min(height, (band + 1) * bandRows); y++) {
                        std::memcpy(page + y * row.size(), row.data(), row.size());
                      }
                    });
}

}  // namespace

AtlasLineMetrics measureLine(const AtlasSource& source) {
  const AtlasFont& font = source.fonts.at(0);
  Face face(font.settings, font.recipe);
  if (FT_IS_SCALABLE(face.get()) && face->units_per_EM != 0) {
    const double scale = source.size / face->units_per_EM;
    return {face->ascender * scale, face->descender * scale, face->height * scale, face->underline_position * scale,
            face->underline_thickness * scale};
  }
  // Colour strikes are scaled to the size, and others must have it.
  const bool scaled = FT_HAS_COLOR(face.get());
  if (scaled) {
    face.selectStrike(face->num_fixed_sizes - 1);
  } else {
    face.setPixelSize(source.size);
  }
  const FT_Size_Metrics& strike = face->size->metrics;
  const double scale = (scaled ? source.size / std::max<int>(1, strike.y_ppem) : 1) / 64;
  const auto pixels = [&](FT_Pos length) { return static_cast<double>(length) * scale; };
  return {pixels(strike.ascender), pixels(strike.descender), pixels(strike.height), 0, 0};
}

std::vector<MeasuredGlyph> measureGlyphs(const AtlasSource& source, const std::vector<GlyphRef>& glyphs,
                                         double maxPixels, JobControl& control) {
  // Below this many glyphs a thread costs more than it saves.
  constexpr size_t kGlyphsPerThread = 128;
  std::vector<MeasuredGlyph> measured(glyphs.size());
  std::atomic<uint64_t> pixels{0};
  forEachInParallel(
      glyphs.size(), std::min(source.threads, 1 + glyphs.size() / kGlyphsPerThread), control,
      [&] { return Drawers(source, control); },
      [&](Drawers& drawers, size_t at) {
        measured[at] = drawers.of(glyphs[at].font).measure(glyphs[at].index);
        const GlyphBox& box = measured[at].box;
        const uint64_t area = static_cast<uint64_t>(box.width) * static_cast<uint64_t>(box.height);
        if (static_cast<double>(pixels.fetch_add(area) + area) > maxPixels) {
          throw LimitError("maxAtlasPixels", maxPixels, "The atlas's glyphs need more pixels");
        }
      });
  return measured;
}

void drawPage(const AtlasSource& source, const std::vector<PackedGlyph>& glyphs, int width, int height, uint8_t* pixels,
              JobControl& control) {
  const auto fits = [](int start, int length, int room) { return start >= 0 && length > 0 && length <= room - start; };
  const auto outside = [&](const PackedGlyph& packed) {
    return !fits(packed.x, packed.box.width, width) || !fits(packed.y, packed.box.height, height);
  };
  if (width <= 0 || height <= 0 || std::any_of(glyphs.begin(), glyphs.end(), outside)) {
    throw std::out_of_range("A glyph lies outside its page");
  }
  clearPage(source, static_cast<size_t>(width), static_cast<size_t>(height), pixels);
  const PageView page{pixels, 4 * static_cast<size_t>(width)};
  forEachInParallel(
      glyphs.size(), source.threads, control, [&] { return Drawers(source, control); },
      [&](Drawers& drawers, size_t at) {
        const PackedGlyph& packed = glyphs[at];
        drawers.of(packed.glyph.font)
            .draw(packed.glyph.index, packed.box, {page.at(packed.x, packed.y), page.rowStride});
      });
}

}  // namespace ftn
