#pragma once

#include <array>
#include <cstdint>

#include "base/span.h"

namespace ftn {

/// Which rows are filtered. Text on a flat colour is best left as it is, since its glyphs repeat.
enum class Filtering : uint8_t { kNone, kBusyRows, kAllRows };

/// Filters the rows of a PNG. With kAllRows each gets the filter that leaves the least to compress.
/// A filtered row starts with its filter's number, and is valid until the next call.
class RowFilter {
 public:
  static constexpr uint8_t kSub = 1;
  static constexpr uint8_t kUp = 2;
  static constexpr uint8_t kPaeth = 4;

  RowFilter(size_t width, size_t channels, Filtering filtering);

  /// Where to write the next row. A spare byte follows it.
  uint8_t* nextRow();
  /// Filters the row that was written.
  Span<const uint8_t> apply();
  /// The filtered form of a row that equals the one above.
  [[nodiscard]] Span<const uint8_t> repeat() const { return repeated_; }

 private:
  size_t length_;
  size_t channels_;
  Filtering filtering_;
  /// Each starts with one pixel of zeros: what PNG takes to lie left of the image.
  Bytes row_;
  Bytes above_;
  std::array<Bytes, 3> candidates_;
  Bytes repeated_;
};

}  // namespace ftn
