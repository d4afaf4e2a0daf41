#pragma once

#include <cstdint>

#ifdef _MSC_VER
#include <intrin.h>
#endif

namespace ftn {

/// The place of the lowest bit that is set, in a word that is not zero.
inline uint32_t lowestBit(uint32_t word) {
#ifdef _MSC_VER
  unsigned long bit = 0;
  _BitScanForward(&bit, word);
  return bit;
#else
  return static_cast<uint32_t>(__builtin_ctz(word));
#endif
}

/// The same for the highest.
inline uint32_t highestBit(uint32_t word) {
#ifdef _MSC_VER
  unsigned long bit = 0;
  _BitScanReverse(&bit, word);
  return bit;
#else
  return static_cast<uint32_t>(31 ^ __builtin_clz(word));
#endif
}

}  // namespace ftn
