// The jobs of buildAtlas. Their arrays are laid out as src/atlas/addon.ts describes.
#include <algorithm>
#include <cmath>

#include "atlas/kerning.h"
#include "atlas/pages.h"
#include "binding/areas.h"
#include "binding/job.h"
#include "paint/png.h"

namespace ftn {
namespace {

using Control = std::shared_ptr<JobControl>;
using Source = std::shared_ptr<AtlasSource>;

FT_Color toColor(uint32_t rgba) {
  const auto channel = [&](unsigned shift) { return static_cast<FT_Byte>(rgba >> shift); };
  return {channel(8), channel(16), channel(24), channel(0)};
}

/// `coordinates` has an entry a face: its 16.16 design coordinates, or nothing for its own.
AtlasSource describeFonts(const std::vector<std::shared_ptr<Face>>& faces,
                          const std::vector<std::vector<int32_t>>& coordinates, double size, int32_t padding,
                          uint32_t threads) {
  requireType(!faces.empty() && faces.size() == coordinates.size() && size > 0 && size <= 0xFFFF && padding >= 0);
  AtlasSource source;
  for (size_t i = 0; i < faces.size(); i++) {
    AtlasFont font{faces[i]->library().settings(), faces[i]->recipe()};
    font.settings.limits = faces[0]->library().limits();
    if (!coordinates[i].empty()) font.recipe.coordinates.assign(coordinates[i].begin(), coordinates[i].end());
    source.fonts.push_back(std::move(font));
  }
  source.size = size;
  source.padding = padding;
  source.threads = threads;
  return source;
}

double createFieldAtlas(Context& context, const std::vector<std::shared_ptr<Face>>& faces,
                        const std::vector<std::vector<int32_t>>& coordinates, double size, int32_t padding,
                        uint32_t threads, uint32_t type, double range) {
  requireType(type <= static_cast<uint32_t>(FieldType::kMtsdf) && range > 0 && std::isfinite(range));
  const auto source = std::make_shared<AtlasSource>(describeFonts(faces, coordinates, size, padding, threads));
  source->field = static_cast<FieldType>(type);
  source->range = range;
  return context.handles().add(source);
}

double createBitmapAtlas(Context& context, const std::vector<std::shared_ptr<Face>>& faces,
                         const std::vector<std::vector<int32_t>>& coordinates, double size, int32_t padding,
                         uint32_t threads, uint32_t hinting, uint32_t color, std::optional<uint32_t> palette,
                         int32_t strokeRadius, uint32_t strokeColor, uint32_t lineJoin,
                         const std::vector<double>& paintLimits) {
  requireType(hinting <= static_cast<uint32_t>(AtlasHinting::kAuto) && lineJoin <= FT_STROKER_LINEJOIN_MITER_FIXED);
  const auto source = std::make_shared<AtlasSource>(describeFonts(faces, coordinates, size, padding, threads));
  source->hinting = static_cast<AtlasHinting>(hinting);
  source->color = toColor(color);
  source->palette = palette;
  source->paintLimits = {paintLimits.at(0), paintLimits.at(1), paintLimits.at(2)};
  if (strokeRadius > 0) {
    Stroke stroke;
    stroke.radius = strokeRadius;
    stroke.join = static_cast<FT_Stroker_LineJoin>(lineJoin);
    source->stroke = stroke;
    source->strokeColor = toColor(strokeColor);
  }
  return context.handles().add(source);
}

Napi::Value measureAtlas(Context& context, Control control, Source source, Span<const uint32_t> words,
                         double maxPixels) {
  std::vector<GlyphRef> glyphs;
  for (size_t at = 0; at + 2 <= words.size(); at += 2) glyphs.push_back({words[at], words[at + 1]});
  return startJob(context, std::move(control),
                  [source = std::move(source), glyphs = std::move(glyphs), maxPixels](JobControl& job) {
                    const AtlasLineMetrics line = measureLine(*source);
                    std::vector<double> numbers{line.ascender, line.descender, line.lineHeight, line.underlinePosition,
                                                line.underlineThickness};
                    for (const auto& [box, advance] : measureGlyphs(*source, glyphs, maxPixels, job)) {
                      for (const int length : {box.left, box.top, box.width, box.height}) numbers.push_back(length);
                      numbers.push_back(advance);
                    }
                    return numbers;
                  });
}

Napi::Value kernAtlas(Context& context, Control control, Source source, Span<const uint32_t> words) {
  std::vector<KerningEntry> entries;
  for (size_t at = 0; at + 3 <= words.size(); at += 3) entries.push_back({{words[at], words[at + 1]}, words[at + 2]});
  return startJob(
      context, std::move(control), [source = std::move(source), entries = std::move(entries)](JobControl& job) {
        std::vector<double> numbers;
        for (const KerningPair& pair : findKerning(*source, entries, job)) {
          numbers.insert(numbers.end(), {static_cast<double>(pair.left), static_cast<double>(pair.right), pair.amount});
        }
        return numbers;
      });
}

Napi::Value drawAtlasPage(Context& context, Control control, Source source, Span<const int32_t> words, int32_t width,
                          int32_t height) {
  std::vector<PackedGlyph> glyphs;
  for (size_t at = 0; at + 8 <= words.size(); at += 8) {
    const int32_t* word = &words[at];
    const GlyphRef glyph{static_cast<uint32_t>(word[0]), static_cast<uint32_t>(word[1])};
    glyphs.push_back({glyph, {word[2], word[3], word[4], word[5]}, word[6], word[7]});
  }
  requireType(width > 0 && height > 0 && int64_t{width} * height <= 1 << 30);
  // Drawn in place, since a copy would be the one step that threads cannot share. No user can reach the buffer yet.
  auto page =
      Napi::Buffer<uint8_t>::New(context.env(), size_t{4} * static_cast<size_t>(width) * static_cast<size_t>(height));
  return startJob(
      context, std::move(control),
      [source = std::move(source), glyphs = std::move(glyphs), width, height, pixels = page.Data()](JobControl& job) {
        drawPage(*source, glyphs, width, height, pixels, job);
        return true;
      },
      [kept = Napi::Persistent(page.As<Napi::Object>())](Context& /*finishing*/, bool /*drawn*/) {
        return kept.Value();
      });
}

/// Encodes `count` neighbouring channels of an RGBA page, from channel `first` on.
Napi::Value encodeAtlasPage(Context& context, Control control, Span<const uint8_t> rgba, uint32_t width,
                            uint32_t height, uint32_t first, uint32_t count) {
  const uint64_t area = uint64_t{width} * height;
  requireType(first < 4 && count > 0 && count <= 4 - first && rgba.size() / 4 == area);
  return startJob(context, std::move(control),
                  [pixels = Bytes(rgba.begin(), rgba.end()), width, height, first, count](JobControl& job) mutable {
                    job.throwIfCancelled();
                    for (size_t from = first, to = 0; count < 4 && from + count <= pixels.size(); from += 4) {
                      for (size_t c = 0; c < count; c++) pixels[to++] = pixels[from + c];
                    }
                    return encodePng({pixels.data(), width, height, count});
                  });
}

}  // namespace

void exportAtlas(Exports& exports) {
  exports.add<createFieldAtlas>("createFieldAtlas");
  exports.add<createBitmapAtlas>("createBitmapAtlas");
  exports.add<measureAtlas>("measureAtlas");
  exports.add<kernAtlas>("kernAtlas");
  exports.add<drawAtlasPage>("drawAtlasPage");
  exports.add<encodeAtlasPage>("encodeAtlasPage");
}

}  // namespace ftn
