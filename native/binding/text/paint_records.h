// What scenes and atlases both pack: lists of records, fonts and paints.
#pragma once

#include <array>
#include <vector>

#include "binding/flat_record.h"
#include "font/face.h"
#include "image/paint.h"

namespace ftn {

/// An object's property, read as T.
template <typename T>
T readProperty(Context& context, napi_value object, const char* name) {
  napi_value value = nullptr;
  requireType(napi_get_named_property(context.env(), object, name, &value) == napi_ok);
  return fromJs<T>(context, value);
}

/// The count with which a list of a `RecordLists` starts.
inline uint32_t readCount(FieldReader& reader) {
  uint32_t count = 0;
  reader("count", count, 0, static_cast<double>(reader.left()));
  return count;
}

template <typename T>
std::vector<T> readList(FieldReader& reader) {
  std::vector<T> records(readCount(reader));
  for (T& record : records) listFields(record, reader);
  return records;
}

/// The most that a position of a scene can be.
constexpr double kFinite = 1e300;

/// Lists an area's fields under these names.
template <typename Field>
void listArea(const std::array<const char*, 4>& names, Area& area, Field& field) {
  field(names[0], area.x, -kFinite, kFinite);
  field(names[1], area.y, -kFinite, kFinite);
  field(names[2], area.width, 0, kFinite);
  field(names[3], area.height, 0, kFinite);
}

/// One of the lists that `packFaces` adds.
struct VariedFace {
  Face& face;
  /// In 16.16.
  std::vector<FT_Fixed> coordinates;
};

VariedFace readFace(Context& context, FieldReader& reader);

/// The lists that `packPaints` adds.
std::vector<Paint> readPaints(FieldReader& reader);

void exportPaintRecords(Exports& exports);

}  // namespace ftn
