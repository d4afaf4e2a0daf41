#pragma once

#include <ft2build.h>
#include FT_BITMAP_H

#include <cstdlib>
#include <cstring>

#include "font/library.h"

namespace ftn {

/// An FT_Bitmap whose pixels belong to a library's allocator.
class OwnedBitmap {
 public:
  explicit OwnedBitmap(const Library& library) : library_(library.get()) { FT_Bitmap_Init(&bitmap_); }
  ~OwnedBitmap() { FT_Bitmap_Done(library_, &bitmap_); }
  OwnedBitmap(const OwnedBitmap&) = delete;
  OwnedBitmap& operator=(const OwnedBitmap&) = delete;

  FT_Bitmap* get() { return &bitmap_; }

 private:
  FT_Library library_;
  FT_Bitmap bitmap_{};
};

/// The bytes that copyRows writes.
inline size_t byteLength(const FT_Bitmap& bitmap) {
  return bitmap.buffer == nullptr ? 0 : static_cast<size_t>(std::abs(bitmap.pitch)) * bitmap.rows;
}

/// Copies the rows from the top down, whichever way FreeType holds them.
inline void copyRows(const FT_Bitmap& bitmap, uint8_t* target) {
  const size_t length = byteLength(bitmap);
  if (length == 0) return;
  if (bitmap.pitch > 0) {
    std::memcpy(target, bitmap.buffer, length);
    return;
  }
  const auto pitch = static_cast<size_t>(std::abs(bitmap.pitch));
  for (size_t offset = 0; offset < length; offset += pitch) {
    std::memcpy(target + offset, bitmap.buffer + length - pitch - offset, pitch);
  }
}

}  // namespace ftn
