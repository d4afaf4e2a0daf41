#pragma once

#include <cstdint>

#include "base/job_control.h"
#include "base/span.h"

namespace ftn {

/// Pixels that someone else owns: rows from the top, without gaps, 8 bits a channel.
struct PixelView {
  const uint8_t* data = nullptr;
  uint32_t width = 0;
  uint32_t height = 0;
  /// 1 is grey, 2 grey and alpha, 3 RGB and 4 straight RGBA.
  uint32_t channels = 4;
};

/// The pixels as a PNG file of the same colour type, without colour-space chunks. Safe on any thread.
Bytes encodePng(const PixelView& pixels);

enum class Compression : uint8_t { kFast, kBest };

/// What to make of an image of text.
struct PngOptions {
  Compression compression = Compression::kFast;
  /// May be null.
  const JobControl* control = nullptr;
  /// The file has so many more copies of the first row, and of the last, which need never be painted.
  uint32_t rowsAbove = 0;
  uint32_t rowsBelow = 0;
  /// Whether every pixel is known to be opaque.
  bool opaque = false;
};

/// The pixels in the smallest colour type that loses nothing: RGBA becomes a palette or RGB where it can.
Bytes encodeCompactPng(const PixelView& pixels, const PngOptions& options);

/// Rows of bits, as in mono.h, as a PNG file of one bit a pixel. A set bit is white.
Bytes encodeMonoPng(const uint8_t* bits, uint32_t width, uint32_t height, const PngOptions& options);

/// One byte a pixel as a PNG file with a palette, which is straight RGBA and has an entry for every byte in use.
Bytes encodeIndexedPng(const PixelView& indices, Span<const uint8_t> palette, const PngOptions& options);

}  // namespace ftn
