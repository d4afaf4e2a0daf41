#include "atlas/pages.h"

#include <algorithm>
#include <atomic>
#include <cstring>
#include <memory>
#include <stdexcept>

#include "atlas/glyph_drawer.h"
#include "base/parallel.h"
#include "raster/compositing.h"

namespace ftn {
namespace {

/// Refuses a font that does not suit the atlas. Unlike text, an atlas never scales a font of plain bitmaps.
void adapt(GlyphSource& source, const AtlasLook& look) {
  const Face& face = source.face();
  const bool scalable = FT_IS_SCALABLE(face.get());
  if (look.isField && (!scalable || face->units_per_EM == 0)) {
    throw FreeTypeError(FT_Err_Invalid_Glyph_Format, "make distance fields of " + face.label(),
                        "it has only bitmaps, so it can only go in an atlas of type 'bitmap'");
  }
  if (look.isField) return;
  GlyphStyle style = source.style();
  style.size = source.unscaledSize(style.size);
  source.setStyle(style);
}

/// What one thread draws with. A font is opened when it is first needed.
class Worker {
 public:
  Worker(const AtlasSource& atlas, const JobControl& control)
      : atlas_(atlas), drawer_(atlas.look, atlas.paint, &control), sources_(atlas.fonts.size()) {}

  MeasuredGlyph measure(const GlyphRef& glyph) {
    return drawer_.measure(source(glyph.font), atlas_.fonts.at(glyph.font), glyph, atlas_.pictures.get());
  }

  void draw(const GlyphRef& glyph, const GlyphBox& box, const PageView& view) {
    const AtlasFont& font = atlas_.fonts.at(glyph.font);
    if (auto kept = atlas_.pictures ? atlas_.pictures->take(glyph.font, glyph.index) : std::nullopt) {
      return drawer_.paint(std::move(*kept), font, box, view);
    }
    drawer_.draw(source(glyph.font), font, glyph.index, box, view);
  }

 private:
  GlyphSource& source(uint32_t font) {
    std::unique_ptr<GlyphSource>& opened = sources_.at(font);
    if (!opened) {
      opened = std::make_unique<GlyphSource>(atlas_.faces.at(font), atlas_.fonts[font].style);
      adapt(*opened, atlas_.look);
    }
    return *opened;
  }

  const AtlasSource& atlas_;
  GlyphDrawer drawer_;
  std::vector<std::unique_ptr<GlyphSource>> sources_;
};

}  // namespace

AtlasLineMetrics measureLine(const AtlasSource& source) {
  const FaceCopy& font = source.faces.at(0);
  const double size = source.fonts.at(0).style.size;
  Face face(font.settings, font.recipe);
  if (FT_IS_SCALABLE(face.get()) && face->units_per_EM != 0) {
    const double scale = size / face->units_per_EM;
    return {face->ascender * scale, face->descender * scale, face->height * scale, face->underline_position * scale,
            face->underline_thickness * scale};
  }
  // Colour strikes are scaled to the size, and others must have it.
  const bool scaled = FT_HAS_COLOR(face.get());
  if (scaled) {
    // Not Face::selectStrike, since maxPixelSize counts the size that was asked for.
    face.check(FT_Select_Size(face.get(), face->num_fixed_sizes - 1), "select a size of");
  } else {
    face.setPixelSize(size);
  }
  const FT_Size_Metrics& strike = face->size->metrics;
  const double scale = (scaled ? size / std::max<int>(1, strike.y_ppem) : 1) / 64;
  const auto pixels = [&](FT_Pos length) { return static_cast<double>(length) * scale; };
  return {pixels(strike.ascender), pixels(strike.descender), pixels(strike.height), 0, 0};
}

std::vector<MeasuredGlyph> measureGlyphs(const AtlasSource& source, const std::vector<GlyphRef>& glyphs,
                                         JobControl& control) {
  const double maxPixels = source.look.maxAtlasPixels;
  // Below this many glyphs a thread costs more than it saves.
  const size_t glyphsPerThread = source.pictures && !source.look.isField ? 16 : 128;
  std::vector<MeasuredGlyph> measured(glyphs.size());
  std::atomic<uint64_t> pixels{0};
  forEachInParallel(
      glyphs.size(), std::min<size_t>(source.look.threads, 1 + glyphs.size() / glyphsPerThread), control,
      [&] { return Worker(source, control); },
      [&](Worker& worker, size_t at) {
        measured[at] = worker.measure(glyphs[at]);
        const uint64_t area = measured[at].box.area();
        if (static_cast<double>(pixels.fetch_add(area) + area) > maxPixels) {
          throw LimitError("maxAtlasPixels", maxPixels, "The atlas's glyphs need more pixels");
        }
      });
  return measured;
}

void clearPage(uint32_t color, size_t width, size_t height, size_t threads, uint8_t* pixels) {
  constexpr size_t kBandPixels = size_t{1} << 18;
  Bytes row(4 * width);
  fillPixels(row.data(), Rgba::unpack(color), width);
  const size_t bandRows = 1 + kBandPixels / std::max<size_t>(width, 1);
  JobControl uncounted;
  // The first touch of fresh memory costs about as much as drawing on it, so the threads share that too.
  forEachInParallel((height + bandRows - 1) / bandRows, threads, uncounted, [&] { return pixels; },
                    [&](uint8_t* page, size_t band) {
                      for (size_t y = band * bandRows; y < std::min(height, (band + 1) * bandRows); y++) {
                        std::memcpy(page + y * row.size(), row.data(), row.size());
                      }
                    });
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
  const PageView page{pixels, 4 * static_cast<size_t>(width)};
  forEachInParallel(
      glyphs.size(), source.look.threads, control, [&] { return Worker(source, control); },
      [&](Worker& worker, size_t at) {
        const PackedGlyph& packed = glyphs[at];
        worker.draw(packed.glyph, packed.box, {page.at(packed.x, packed.y), page.rowStride});
      });
}

}  // namespace ftn
