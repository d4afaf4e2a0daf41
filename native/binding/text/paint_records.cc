#include "binding/text/paint_records.h"

namespace ftn {
namespace {

constexpr double kFurthest = 65536;

struct PaintRecord {
  uint32_t color = 0;
  /// A place among the gradients plus one, or 0 for the colour.
  uint32_t gradient = 0;
  uint32_t strokeColor = 0;
  /// How many of the shadows are its own. They follow those of the paint before.
  uint32_t shadows = 0;
};

template <typename Field>
void listFields(PaintRecord& paint, Field& field) {
  field("color", paint.color);
  field("gradient", paint.gradient);
  field("strokeColor", paint.strokeColor);
  field("shadows", paint.shadows);
}

struct ShadowRecord {
  Position shift;
  double blur = 0;
  uint32_t color = 0;
};

template <typename Field>
void listFields(ShadowRecord& shadow, Field& field) {
  field("x", shadow.shift.x, -kFurthest, kFurthest);
  field("y", shadow.shift.y, -kFurthest, kFurthest);
  field("blur", shadow.blur, 0, 1024);
  field("color", shadow.color);
}

struct GradientRecord {
  Position direction;
  /// How many of the stops are its own. They follow those of the gradient before.
  uint32_t stops = 1;
  bool hasArea = false;
  Area area;
};

template <typename Field>
void listFields(GradientRecord& gradient, Field& field) {
  field("x", gradient.direction.x, -1, 1);
  field("y", gradient.direction.y, -1, 1);
  field("stops", gradient.stops, 1, UINT32_MAX);
  field("hasArea", gradient.hasArea);
  listArea({"areaX", "areaY", "areaWidth", "areaHeight"}, gradient.area, field);
}

struct StopRecord {
  double position = 0;
  uint32_t color = 0;
};

template <typename Field>
void listFields(StopRecord& stop, Field& field) {
  field("position", stop.position, 0, 1);
  field("color", stop.color);
}

std::vector<std::shared_ptr<const LinearGradient>> readGradients(FieldReader& reader) {
  const auto stops = readList<StopRecord>(reader);
  std::vector<std::shared_ptr<const LinearGradient>> gradients;
  size_t next = 0;
  for (const GradientRecord& record : readList<GradientRecord>(reader)) {
    LinearGradient gradient{record.direction, {}};
    if (record.hasArea) gradient.ownArea = record.area;
    for (uint32_t i = 0; i < record.stops; i++) {
      const StopRecord& stop = stops.at(next++);
      requireType(i == 0 || stop.position >= gradient.stops.back().position);
      gradient.stops.push_back({stop.position, Rgba::unpack(stop.color)});
    }
    gradients.push_back(std::make_shared<const LinearGradient>(std::move(gradient)));
  }
  return gradients;
}

}  // namespace

VariedFace readFace(Context& context, FieldReader& reader) {
  const uint32_t count = readCount(reader);
  requireType(count > 0);
  int64_t id = 0;
  reader("face", id);
  VariedFace varied{context.handles().get<Face>(id), std::vector<FT_Fixed>(count - 1)};
  for (FT_Fixed& coordinate : varied.coordinates) reader("coordinate", coordinate, INT32_MIN, INT32_MAX);
  return varied;
}

std::vector<Paint> readPaints(FieldReader& reader) {
  const auto gradients = readGradients(reader);
  const auto shadows = readList<ShadowRecord>(reader);
  const auto records = readList<PaintRecord>(reader);
  std::vector<Paint> paints;
  paints.reserve(records.size());
  size_t next = 0;
  for (const PaintRecord& record : records) {
    Paint& paint = paints.emplace_back();
    paint.fill = {Rgba::unpack(record.color), record.gradient > 0 ? gradients.at(record.gradient - 1) : nullptr};
    paint.strokeColor = Rgba::unpack(record.strokeColor);
    for (uint32_t i = 0; i < record.shadows; i++) {
      const ShadowRecord& shadow = shadows.at(next++);
      // CSS's blur radius is two deviations.
      paint.shadows.push_back({{shadow.shift, shadow.blur / 2}, Rgba::unpack(shadow.color)});
    }
  }
  return paints;
}

void exportPaintRecords(Exports& exports) {
  exportRecord<PaintRecord>(exports, "PaintRecord");
  exportRecord<ShadowRecord>(exports, "ShadowRecord");
  exportRecord<GradientRecord>(exports, "GradientRecord");
  exportRecord<StopRecord>(exports, "StopRecord");
}

}  // namespace ftn
