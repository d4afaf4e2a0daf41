// The glyph source's paths and bounds, for text.
#include "binding/glyph/styled_glyphs.h"

#include "binding/glyph/glyph_style_record.h"
#include "binding/snapshot.h"
#include "glyph/glyph_cache.h"

namespace ftn {

template <typename Field>
void listFields(InkBox& box, Field& field) {
  field("xMin", box.xMin);
  field("yMin", box.yMin);
  field("xMax", box.xMax);
  field("yMax", box.yMax);
}

namespace {

using Coordinates = Span<const int32_t>;

/// The face keeps its cache until a later call.
GlyphCache::Loan borrow(Face& face, Coordinates coordinates, const GlyphStyle& style) {
  return GlyphCache::of(face)->borrow({coordinates.begin(), coordinates.end()}, style);
}

GlyphKind styledGlyphKind(Context& /*context*/, Face& face, Coordinates coordinates, GlyphStyle style, uint32_t glyph) {
  return borrow(face, coordinates, style)->kind(glyph);
}

bool styledGlyphBounds(Context& context, Face& face, Coordinates coordinates, GlyphStyle style, uint32_t glyph) {
  const std::optional<InkBox> box = borrow(face, coordinates, style)->bounds(glyph);
  if (box) writeRecord(*box, context.results().begin());
  return box.has_value();
}

template <GlyphPath (GlyphSource::*Find)(uint32_t)>
Napi::Value styledGlyphPath(Context& context, Face& face, Coordinates coordinates, GlyphStyle style, uint32_t glyph) {
  GlyphPath path = (*borrow(face, coordinates, style).*Find)(glyph);
  if (path.outline.get()->n_points == 0) return context.env().Null();
  const Napi::Value packed = outlineToJs(context, *path.outline.get());
  context.results()[0] = path.scale * 64;
  return packed;
}

double noteGlyphCache(Context& context, int64_t id) {
  Face& face = context.handles().get<Face>(id);
  const size_t bytes = face.bytes() + GlyphCache::of(face)->heldBytes();
  context.handles().report(id, bytes);
  return static_cast<double>(bytes);
}

}  // namespace

void exportStyledGlyphs(Exports& exports) {
  exportRecord<GlyphStyle>(exports, "GlyphStyleRecord");
  exportRecord<InkBox>(exports, "InkBoxRecord");
  exports.add<styledGlyphKind>("styledGlyphKind");
  exports.add<styledGlyphBounds>("styledGlyphBounds");
  exports.add<styledGlyphPath<&GlyphSource::path>>("styledGlyphPath");
  exports.add<styledGlyphPath<&GlyphSource::silhouette>>("styledGlyphSilhouette");
  exports.add<styledGlyphPath<&GlyphSource::strokeCores>>("styledGlyphStrokeCores");
  exports.add<noteGlyphCache>("noteGlyphCache");
}

}  // namespace ftn
