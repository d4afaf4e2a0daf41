// Map glyphs, and the distance-field renderer by itself.
#include <cmath>
#include <string>

#include "binding/areas.h"
#include "binding/job.h"
#include "binding/text/paint_records.h"
#include "field/field.h"
#include "field/map_file.h"
#include "field/undrawn.h"
#include "font/outline.h"

namespace ftn {
namespace {

/// Takes a `MapFontOrder`.
void addFont(Context& context, MapRange& range, Napi::Value font) {
  const MapSynthesis synthesis{readProperty<double>(context, font, "bold"),
                               readProperty<double>(context, font, "boldAdvance"),
                               readProperty<double>(context, font, "slant")};
  requireType(synthesis.bold >= 0 && synthesis.bold <= 1 && std::abs(synthesis.boldAdvance) <= 1 &&
              std::abs(synthesis.slant) <= 2);
  const auto face = readProperty<std::shared_ptr<Face>>(context, font, "face");
  const auto coordinates = readProperty<Span<const int32_t>>(context, font, "coordinates");
  addMapFont(range, *face, coordinates, readProperty<Span<const uint32_t>>(context, font, "offered"), synthesis);
}

Napi::Value drawGlyphRange(Context& context, std::shared_ptr<JobControl> control, const std::vector<Napi::Value>& fonts,
                           std::string language, uint32_t start, const std::string& name, bool sharedBaseline,
                           uint32_t threads) {
  requireType(!fonts.empty() && start <= 0x10FF00);
  MapRange range{{}, {}, sharedBaseline, toTypography({}, std::move(language))};
  for (const Napi::Value& font : fonts) addFont(context, range, font);
  return startJob(context, std::move(control), [range = std::move(range), start, name, threads](JobControl& job) {
    const std::string codes = std::to_string(start) + "-" + std::to_string(start + 255);
    return encodeMapFile(name, codes, drawMapGlyphs(range, threads, job));
  });
}

OnlyAs findUndrawn(Context& /*context*/, Face& face, Span<const int32_t> coordinates, uint32_t glyph,
                   uint32_t character, bool needsOutlines) {
  return UndrawnFinder(face, coordinates, needsOutlines).find(glyph, character);
}

/// For tests and benchmarks. `placement` holds the fields of a FieldPlacement in their order, and may be nonsense.
Bytes renderField(Context& /*context*/, Span<const int32_t> packed, uint32_t type, Span<const double> placement,
                  int32_t width, int32_t height, bool baseline) {
  constexpr int32_t kMaxSide = 8192;
  requireType(type <= static_cast<uint32_t>(FieldType::kMtsdf) && placement.size() == 5);
  requireType(width >= 0 && height >= 0 && width <= kMaxSide && height <= kMaxSide);
  const auto fieldType = static_cast<FieldType>(type);
  const auto channels = static_cast<size_t>(channelCount(fieldType));
  const size_t rowStride = channels * static_cast<size_t>(width);
  Bytes pixels(rowStride * static_cast<size_t>(height));
  FieldRenderer(nullptr, baseline ? Instructions::kBaseline : Instructions::kBest)
      .render(*Outline::unpack(packed).get(), fieldType,
              {placement[0], placement[1], placement[2], placement[3], placement[4]},
              {pixels.data(), width, height, rowStride, channels});
  return pixels;
}

}  // namespace

void exportFields(Exports& exports) {
  exports.add<drawGlyphRange>("drawGlyphRange");
  exports.add<findUndrawn>("findUndrawn");
  exports.add<renderField>("renderField");
}

}  // namespace ftn
