#pragma once

#include <array>
#include <cstdint>

#include "font/span.h"

namespace ftn {

/// Filters the rows of a PNG, each in the way that leaves the least to compress.
/// A filtered row starts with its filter's number, and is valid until the next call.
class RowFilter {
 public:
  RowFilter(size_t width, size_t channels);

  /// Where to write the next row. One spare byte follows it.
  uint8_t* nextRow();
  /// Filters the row that was written.
  Span<uint8_t> apply();
  /// The filtered form of a row that equals the one above.
  Span<uint8_t> repeat() { return repeated_; }

 private:
  size_t length_;
  size_t channels_;
  /// Each starts with one pixel of zeros: what PNG takes to lie left of the image.
  Bytes row_;
  Bytes above_;
  std::array<Bytes, 3> candidates_;
  Bytes repeated_;
};

}  // namespace ftn
