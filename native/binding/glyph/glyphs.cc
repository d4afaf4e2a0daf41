// Loading glyphs: one at a time into JavaScript's pools, or many in one crossing.
#include <ft2build.h>
#include FT_ADVANCES_H

#include "binding/areas.h"
#include "binding/glyph/styled_glyphs.h"
#include "binding/snapshot.h"
#include "font/bitmap.h"
#include "font/face.h"

namespace ftn {
namespace {

/// Outlines are 26.6 whatever their unit, so those in font units are scaled up.
FT_Pos outlineFactor(FT_Int32 flags) { return (flags & (FT_LOAD_NO_SCALE | FT_LOAD_NO_RECURSE)) != 0 ? 64 : 1; }

bool hasOutline(const FT_GlyphSlotRec& slot) {
  return slot.format != FT_GLYPH_FORMAT_COMPOSITE && slot.outline.n_points > 0;
}

/// Copies what fits the pools. The results tell JavaScript how much room each part needs.
void copySlot(Context& context, const Face& face, int32_t flags, Napi::Value outlinePool, uint32_t outlineUsed,
              Napi::Value pixelPool, uint32_t pixelsUsed) {
  const FT_GlyphSlotRec& slot = *face->glyph;
  Snapshot glyph{slot.glyph_index,       slot.format,    slot.metrics,  slot.advance, slot.linearHoriAdvance,
                 slot.linearVertAdvance, slot.lsb_delta, slot.rsb_delta};
  if (hasOutline(slot)) poolOutline(context, glyph, slot.outline, outlineFactor(flags), outlinePool, outlineUsed);
  if (slot.format == FT_GLYPH_FORMAT_BITMAP && (flags & FT_LOAD_BITMAP_METRICS_ONLY) == 0) {
    poolBitmap(context, glyph, slot.bitmap, slot.bitmap_left, slot.bitmap_top, pixelPool, pixelsUsed);
  }
  writeRecord(glyph, context.results().begin());
}

/// As in src/core/glyph/snapshot.ts.
enum class CodeKind : uint8_t { kIndex, kCode, kUnicode };

struct GlyphRequest {
  int64_t face;
  uint32_t code;
  CodeKind codeKind;
  FT_Int32 flags;
  int mode;
  uint32_t outlineUsed;
  uint32_t pixelsUsed;
};

template <typename Field>
void listFields(GlyphRequest& request, Field& field) {
  field("face", request.face);
  field("code", request.code);
  field("codeKind", request.codeKind, 0, 2);
  field("flags", request.flags);
  field("mode", request.mode);
  field("outlineUsed", request.outlineUsed);
  field("pixelsUsed", request.pixelsUsed);
}

void loadGlyph(Context& context, Napi::Value outlinePool, Napi::Value pixelPool) {
  const auto request = readRequest<GlyphRequest>(context);
  Face& face = context.handles().get<Face>(request.face);
  uint32_t index = request.code;
  if (request.codeKind == CodeKind::kCode) index = face.charIndex(request.code);
  if (request.codeKind == CodeKind::kUnicode) index = face.unicodeIndex(request.code);
  face.loadGlyph(index, request.flags, request.mode);
  copySlot(context, face, request.flags, outlinePool, request.outlineUsed, pixelPool, request.pixelsUsed);
}

/// One row of numbers a glyph, and all the pixels end to end.
std::vector<Napi::Value> renderGlyphs(Context& context, Face& face, Span<const uint32_t> indices, int32_t flags,
                                      int32_t mode, double maxBytes) {
  constexpr size_t kColumns = 10;
  // Offsets have 32 bits.
  constexpr size_t kMostBytes = INT32_MAX;
  std::vector<int32_t> table(byteCount(4.0 * kColumns * static_cast<double>(indices.size()), "The batch") / 4);
  Bytes pixels;
  for (size_t i = 0; i < indices.size(); i++) {
    const FT_GlyphSlotRec& slot = *face.loadGlyph(indices[i], flags, mode);
    const size_t offset = pixels.size();
    const size_t end = offset + byteLength(slot.bitmap);
    if (static_cast<double>(end) > std::min<double>(maxBytes, kMostBytes)) {
      throw LimitError("maxImagePixels", maxBytes, "The glyphs of " + face.label() + " need more pixels together");
    }
    // The first glyphs tell about how much all will need, which spares most of the regrowing.
    if (end > pixels.capacity())
      pixels.reserve(std::max(end + std::min(end, kMostBytes - end),
                              std::min(end / (i + 1) * indices.size() * 2, size_t{1} << 20)));
    pixels.resize(end);
    copyRows(slot.bitmap, pixels.data() + offset);
    const FT_Bitmap& bitmap = slot.bitmap;
    const std::array<int64_t, kColumns> row{
        static_cast<int64_t>(offset), bitmap.width,      bitmap.rows,      slot.bitmap_left, slot.bitmap_top,
        std::abs(bitmap.pitch),       bitmap.pixel_mode, bitmap.num_grays, slot.advance.x,   slot.advance.y};
    for (size_t column = 0; column < kColumns; column++) {
      table[column * indices.size() + i] = static_cast<int32_t>(row[column]);
    }
  }
  return {toJs(context.env(), table), toJs(context.env(), pixels)};
}

std::vector<double> getAdvances(Context& /*context*/, const Face& face, uint32_t first, uint32_t count, int32_t flags) {
  if (count == 0) return {};
  face.checkGlyphIndex(first);
  face.checkGlyphIndex(static_cast<uint32_t>(std::min<uint64_t>(uint64_t{first} + count - 1, UINT32_MAX)));
  if ((flags & FT_LOAD_NO_SCALE) == 0 || !FT_IS_SCALABLE(face.get())) face.requireSize("read the advances of");
  std::vector<FT_Fixed> advances(count);
  // Otherwise FreeType decodes each embedded image, whatever its size.
  const FT_Int32 unread = FT_LOAD_NO_SVG | FT_LOAD_BITMAP_METRICS_ONLY;
  face.check(FT_Get_Advances(face.get(), first, count, flags | unread, advances.data()), "read the advances of");
  return {advances.begin(), advances.end()};
}

/// Eight numbers a component: index, flags, the two arguments and the matrix.
std::vector<double> getSubglyphs(Context& /*context*/, Face& face, uint32_t index) {
  FT_GlyphSlot slot = face.loadGlyph(index, FT_LOAD_NO_RECURSE);
  std::vector<double> fields;
  for (FT_UInt i = 0; slot->format == FT_GLYPH_FORMAT_COMPOSITE && i < slot->num_subglyphs; i++) {
    FT_Int component = 0;
    FT_UInt flags = 0;
    FT_Int first = 0;
    FT_Int second = 0;
    FT_Matrix matrix{};
    face.check(FT_Get_SubGlyph_Info(slot, i, &component, &flags, &first, &second, &matrix), "read a subglyph of");
    const std::array<int64_t, 8> row{component, flags, first, second, matrix.xx, matrix.xy, matrix.yx, matrix.yy};
    fields.insert(fields.end(), row.begin(), row.end());
  }
  return fields;
}

}  // namespace

void exportGlyphs(Exports& exports) {
  exportRecord<GlyphRequest>(exports, "GlyphRequestRecord");
  exportRecord<Snapshot>(exports, "SnapshotRecord");
  exports.add<loadGlyph>("loadGlyph");
  exports.add<copySlot>("copySlot");
  exports.add<renderGlyphs>("renderGlyphs");
  exports.add<getAdvances>("getAdvances");
  exports.add<getSubglyphs>("getSubglyphs");
  exportStyledGlyphs(exports);
}

}  // namespace ftn
