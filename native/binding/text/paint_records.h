// What scenes and atlases both pack: lists of records, fonts and paints.
#pragma once

#include <vector>

#include "binding/flat_record.h"
#include "glyph/glyph_cache.h"
#include "image/paint.h"

namespace ftn {

/// An object's property, read as T.
template <typename T>
T readProperty(Context& context, napi_value object, const char* name) {
  napi_value value = nullptr;
  requireType(napi_get_named_property(context.env(), object, name, &value) == napi_ok);
  return fromJs<T>(context, value);
}

/// The next list of a `RecordLists`.
template <typename T>
std::vector<T> readList(FieldReader& reader) {
  uint32_t count = 0;
  reader("count", count, 0, static_cast<double>(reader.left()));
  std::vector<T> records(count);
  for (T& record : records) listFields(record, reader);
  return records;
}

/// The cache, coordinates and style of each font, from an object's `faces` and `coordinates`.
template <typename Font, typename Style>
std::vector<Font> readFonts(Context& context, napi_value object, const std::vector<Style>& styles) {
  const auto faces = readProperty<std::vector<std::shared_ptr<Face>>>(context, object, "faces");
  const auto coordinates = readProperty<std::vector<Span<const int32_t>>>(context, object, "coordinates");
  requireType(faces.size() == coordinates.size() && faces.size() == styles.size());
  std::vector<Font> fonts;
  fonts.reserve(faces.size());
  for (size_t i = 0; i < faces.size(); i++) {
    fonts.push_back({GlyphCache::of(*faces[i]), {coordinates[i].begin(), coordinates[i].end()}, styles[i]});
  }
  return fonts;
}

/// The lists that `packPaints` adds.
std::vector<Paint> readPaints(FieldReader& reader);

void exportPaintRecords(Exports& exports);

}  // namespace ftn
