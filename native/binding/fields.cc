// Map glyphs, and the distance-field renderer by itself.
#include "binding/areas.h"
#include "binding/job.h"
#include "field/field.h"
#include "field/map_glyphs.h"
#include "font/outline.h"

namespace ftn {
namespace {

/// Seven numbers a glyph, the last being its bitmap's length, and all bitmaps in one array.
Record toRecord(Context& context, const std::vector<MapGlyph>& glyphs) {
  std::vector<int32_t> metrics;
  Bytes bitmaps;
  for (const MapGlyph& glyph : glyphs) {
    metrics.insert(metrics.end(), {static_cast<int32_t>(glyph.codePoint), glyph.width, glyph.height, glyph.left,
                                   glyph.top, glyph.advance, static_cast<int32_t>(glyph.bitmap.size())});
    bitmaps.insert(bitmaps.end(), glyph.bitmap.begin(), glyph.bitmap.end());
  }
  return Record(context.env()).set("metrics", metrics).set("bitmaps", bitmaps);
}

/// `coordinates` has a face's design coordinates in 16.16, or null to keep its own.
Napi::Value drawGlyphRange(Context& context, std::shared_ptr<JobControl> control,
                           const std::vector<std::shared_ptr<Face>>& faces,
                           const std::vector<std::optional<std::vector<int32_t>>>& coordinates, uint32_t start,
                           bool sharedBaseline, uint32_t threads) {
  requireType(!faces.empty() && coordinates.size() == faces.size());
  MapRange range{{}, start, sharedBaseline};
  for (size_t i = 0; i < faces.size(); i++) {
    FaceRecipe recipe = faces[i]->recipe();
    if (const auto& given = coordinates[i]) recipe.coordinates.assign(given->begin(), given->end());
    range.fonts.push_back({faces[i]->library().settings(), std::move(recipe)});
  }
  return startJob(
      context, std::move(control),
      [range = std::move(range), threads](JobControl& job) { return drawMapGlyphs(range, threads, job); },
      [](Context& finishing, const std::vector<MapGlyph>& glyphs) { return toRecord(finishing, glyphs); });
}

/// For tests and benchmarks. `placement` holds the fields of a FieldPlacement in their order.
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
  exports.add<renderField>("renderField");
}

}  // namespace ftn
