#pragma once

#include <memory>

#include "base/span.h"

namespace ftn {

/// Makes a zlib stream.
class Compressor {
 public:
  Compressor() = default;
  virtual ~Compressor() = default;
  Compressor(const Compressor&) = delete;
  Compressor& operator=(const Compressor&) = delete;

  /// A row starts with the number of its filter.
  virtual void add(Span<const uint8_t> row) = 0;
  virtual Bytes finish() = 0;
};

/// zlib itself, with one of its levels and strategies.
std::unique_ptr<Compressor> makeZlibCompressor(int level, int strategy);

/// For `rows` rows of `pitch` bytes that show text. zlib takes time for every byte, and this only for every edge: it
/// skips flat colour many bytes at a time, and looks for repeats only where something changes. If `thorough`, it
/// remembers more places.
std::unique_ptr<Compressor> makeTextCompressor(size_t pixelBytes, size_t pitch, size_t rows, bool thorough);

}  // namespace ftn
