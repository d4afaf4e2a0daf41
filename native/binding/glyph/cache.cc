// The cache subsystem. A look-up that gives nothing wants its font supplied, and is then repeated.
#include "font/cache.h"

#include "binding/areas.h"
#include "binding/snapshot.h"

namespace ftn {
namespace {

double createCache(Context& context, const std::shared_ptr<Library>& library, uint32_t maxFaces, uint32_t maxSizes,
                   uint32_t maxBytes) {
  return context.handles().add(std::make_shared<Cache>(library, maxFaces, maxSizes, maxBytes), maxBytes);
}

uint32_t addCachedFont(Context& /*context*/, Cache& cache) { return cache.addFont(); }

void supplyCachedFont(Context& context, int64_t id, uint32_t font, const Face& face, bool resuppliable, bool changed) {
  auto& cache = context.handles().get<Cache>(id);
  cache.supply(cache.font(font), face, resuppliable, changed);
  context.handles().report(id, cache.heldBytes());
}

void removeCachedFont(Context& context, int64_t id, uint32_t font) {
  auto& cache = context.handles().get<Cache>(id);
  cache.removeFont(font);
  context.handles().report(id, cache.heldBytes());
}

void resetCache(Context& context, int64_t id) {
  auto& cache = context.handles().get<Cache>(id);
  cache.reset();
  context.handles().report(id, cache.heldBytes());
}

std::optional<uint32_t> cachedCharIndex(Context& /*context*/, Cache& cache, uint32_t font, int32_t charmap,
                                        uint32_t code, bool isUnicode) {
  return cache.charIndex(cache.font(font), charmap, code, isUnicode);
}

std::optional<std::vector<double>> cachedSize(Context& /*context*/, Cache& cache, uint32_t font, double size) {
  const auto found = cache.sizeMetrics(cache.font(font), size);
  if (!found) return std::nullopt;
  const std::array<FT_Long, 8> values{found->x_ppem,   found->y_ppem,    found->x_scale, found->y_scale,
                                      found->ascender, found->descender, found->height,  found->max_advance};
  return std::vector<double>(values.begin(), values.end());
}

std::optional<double> cachedFace(Context& context, Cache& cache, uint32_t font) {
  std::shared_ptr<Face> face = cache.openFace(cache.font(font));
  if (!face) return std::nullopt;
  // It keeps the bytes alive when the cache lets go of them.
  const size_t bytes = face->recipe().file->bytes.size();
  return context.handles().add(std::move(face), bytes);
}

struct CacheRequest {
  int64_t cache;
  uint32_t font;
  double size;
  uint32_t index;
  FT_Int32 flags;
  uint32_t outlineUsed;
  uint32_t pixelsUsed;
};

template <typename Field>
void listFields(CacheRequest& request, Field& field) {
  field("cache", request.cache);
  field("font", request.font);
  field("size", request.size);
  field("index", request.index);
  field("flags", request.flags);
  field("outlineUsed", request.outlineUsed);
  field("pixelsUsed", request.pixelsUsed);
}

/// The results say -1 for the outline's length when there is no glyph.
template <auto Lookup>
void cachedGlyph(Context& context, Napi::Value outlinePool, Napi::Value pixelPool) {
  const auto request = readRequest<CacheRequest>(context);
  auto& cache = context.handles().get<Cache>(request.cache);
  const Cache::Query query{request.size, request.index, request.flags};
  const std::optional<Cache::Image> image = (cache.*Lookup)(cache.font(request.font), query);
  Snapshot glyph;
  if (image) {
    glyph.advance = image->advance;
    if (image->outline != nullptr && image->outline->n_points > 0) {
      poolOutline(context, glyph, *image->outline, 1, outlinePool, request.outlineUsed);
    }
    if (image->bitmap)
      poolBitmap(context, glyph, *image->bitmap, image->left, image->top, pixelPool, request.pixelsUsed);
  } else {
    glyph.outlineLength = -1;
  }
  writeRecord(glyph, context.results().begin());
}

}  // namespace

void exportCache(Exports& exports) {
  exportRecord<CacheRequest>(exports, "CacheRequestRecord");
  exports.add<createCache>("createCache");
  exports.add<addCachedFont>("addCachedFont");
  exports.add<supplyCachedFont>("supplyCachedFont");
  exports.add<removeCachedFont>("removeCachedFont");
  exports.add<resetCache>("resetCache");
  exports.add<cachedCharIndex>("cachedCharIndex");
  exports.add<cachedSize>("cachedSize");
  exports.add<cachedFace>("cachedFace");
  exports.add<cachedGlyph<&Cache::image>>("cachedGlyph");
  exports.add<cachedGlyph<&Cache::smallBitmap>>("cachedBitmap");
}

}  // namespace ftn
