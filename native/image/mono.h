// Images of one bit a pixel. The leftmost pixel is in the highest bit, and each row starts a byte.
#pragma once

#include <cstddef>
#include <cstdint>

namespace ftn {

constexpr size_t monoPitch(size_t width) { return width / 8 + (width % 8 == 0 ? 0 : 1); }

/// Sets the bit of each pixel that is at least half covered, and leaves the others.
inline void setCoveredBits(const uint8_t* coverage, size_t width, size_t height, uint8_t* bits) {
  for (size_t y = 0; y < height; y++, coverage += width, bits += monoPitch(width)) {
    for (size_t x = 0; x < width; x++) bits[x / 8] |= static_cast<uint8_t>((coverage[x] & 0x80) >> x % 8);
  }
}

}  // namespace ftn
