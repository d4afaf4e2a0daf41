#pragma once

#include <brotli/encode.h>

#include <vector>

#include "base/job_control.h"
#include "base/span.h"

namespace ftn {

/// How a stream is divided into parts, each with its own Huffman codes, which threads compress side by side.
enum class Parts : uint8_t {
  kOne,
  /// A long run of one kind of data is a part.
  kByKind,
  /// And a very long run is several.
  kByKindAndSize,
};

struct BrotliSettings {
  int quality;
  BrotliEncoderMode mode;
  /// The base 2 logarithm of how many bytes Brotli searches at a time.
  int blockBits;
  Parts parts;
};

struct BrotliTask {
  Span<const uint8_t> data;
  /// The offsets at which one kind of data ends, ascending.
  Span<const size_t> seams;
  BrotliSettings settings;
};

/// A Brotli stream for each task. Sets `control.total`, and counts up to it.
std::vector<Bytes> compressBrotli(const std::vector<BrotliTask>& tasks, size_t threads, JobControl& control);

}  // namespace ftn
