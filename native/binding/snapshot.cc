#include "binding/snapshot.h"

#include "binding/convert.h"
#include "binding/output.h"
#include "font/bitmap.h"
#include "font/outline.h"

namespace ftn {
namespace {

void noteBitmap(Snapshot& glyph, const FT_Bitmap& bitmap, int left, int top) {
  glyph.bitmapLength = static_cast<double>(byteLength(bitmap));
  glyph.bitmap = bitmap;
  glyph.bitmap.pitch = std::abs(bitmap.pitch);
  glyph.left = left;
  glyph.top = top;
}

}  // namespace

void poolOutline(Context& context, Snapshot& glyph, const FT_Outline& outline, FT_Pos factor, napi_value pool,
                 size_t used) {
  const size_t length = Outline::packedLength(outline);
  const auto room = Output<int32_t>::ofBuffer(context, pool, used);
  glyph.outlineLength = static_cast<double>(length);
  if (length > room.size()) return;
  room.append(length, [&](int32_t* words) {
    Outline::pack(outline, factor, words);
    return length;
  });
}

void poolBitmap(Context& context, Snapshot& glyph, const FT_Bitmap& bitmap, int left, int top, napi_value pool,
                size_t used) {
  const size_t length = byteLength(bitmap);
  const auto room = Output<uint8_t>::ofBuffer(context, pool, used);
  noteBitmap(glyph, bitmap, left, top);
  if (length > room.size()) return;
  room.append(length, [&](uint8_t* pixels) {
    copyRows(bitmap, pixels);
    return length;
  });
}

Napi::Value bitmapToJs(Context& context, const FT_Bitmap& bitmap, int left, int top) {
  auto pixels = Napi::Uint8Array::New(context.env(), arrayBytes(static_cast<double>(byteLength(bitmap)), "The bitmap"));
  copyRows(bitmap, pixels.Data());
  Snapshot glyph;
  noteBitmap(glyph, bitmap, left, top);
  writeRecord(glyph, context.results().begin());
  return pixels;
}

Napi::Value outlineToJs(Context& context, const FT_Outline& outline) {
  auto words = Napi::Int32Array::New(context.env(), Outline::packedLength(outline));
  Outline::pack(outline, 1, words.Data());
  return words;
}

FT_Bitmap bitmapFromJs(Span<const int32_t> fields, Span<uint8_t> pixels) {
  requireType(fields.size() == 5 && fields[0] >= 0 && fields[1] >= 0 && fields[2] >= 0);
  requireType(fields[3] >= FT_PIXEL_MODE_MONO && fields[3] <= FT_PIXEL_MODE_BGRA);
  FT_Bitmap bitmap{};
  bitmap.width = static_cast<unsigned>(fields[0]);
  bitmap.rows = static_cast<unsigned>(fields[1]);
  bitmap.pitch = fields[2];
  bitmap.pixel_mode = static_cast<unsigned char>(fields[3]);
  bitmap.num_grays = static_cast<unsigned short>(fields[4]);
  bitmap.buffer = pixels.data();
  constexpr std::array<uint64_t, 8> kBits{0, 1, 8, 2, 4, 8, 8, 32};
  const auto pitch = static_cast<uint64_t>(bitmap.pitch);
  if (bitmap.width * kBits[bitmap.pixel_mode] > pitch * 8 || pitch * bitmap.rows > pixels.size()) {
    throw std::out_of_range("The bitmap's data is shorter than its width, height and pitch need");
  }
  return bitmap;
}

}  // namespace ftn
