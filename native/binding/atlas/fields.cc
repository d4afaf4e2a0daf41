// Map glyphs, and the distance-field renderer by itself.
#include <string>

#include "binding/areas.h"
#include "binding/job.h"
#include "field/field.h"
#include "field/map_file.h"
#include "field/undrawn.h"
#include "font/outline.h"

namespace ftn {
namespace {

Napi::Value drawGlyphRange(Context& context, std::shared_ptr<JobControl> control,
                           const std::vector<std::shared_ptr<Face>>& faces,
                           const std::vector<Span<const int32_t>>& coordinates, uint32_t start, const std::string& name,
                           bool sharedBaseline, uint32_t threads) {
  requireType(!faces.empty() && coordinates.size() == faces.size() && start <= 0x10FF00);
  MapRange range{{}, {}, sharedBaseline};
  for (size_t i = 0; i < faces.size(); i++) addMapFont(range, *faces[i], coordinates[i], start);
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
