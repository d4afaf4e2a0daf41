#pragma once

#include <vector>

#include "base/span.h"

namespace ftn {

/// A WOFF2 file, but for its compression.
struct Woff2Draft {
  /// The header and the table directory.
  Bytes head;
  /// What is to be compressed.
  Bytes tables;
  /// The offsets in `tables` at which one kind of data ends, ascending.
  std::vector<size_t> seams;
};

/// The transform of hmtx would save another 0.5 to 2%, but fontkit takes the result for plain metrics.
enum class Transforms : uint8_t { kNone, kGlyf };

/// A font with overlap flags is always transformed, since the encoder keeps them in no other way.
Woff2Draft draftWoff2(Span<const uint8_t> sfnt, Transforms transforms);

/// The file, given the Brotli stream of `draft.tables`.
Bytes finishWoff2(const Woff2Draft& draft, Span<const uint8_t> stream);

}  // namespace ftn
