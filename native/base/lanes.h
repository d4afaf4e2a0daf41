// Sixteen bytes at a time, for the loops that no compiler's vectorizer is sure to find. Every form gives the same
// bytes.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <utility>

#if defined(__x86_64__) || (defined(_M_X64) && !defined(_M_ARM64EC))
#define FTN_LANES_SSE2
#include <emmintrin.h>
#elif defined(__aarch64__) || defined(_M_ARM64)
#define FTN_LANES_NEON
#include <arm_neon.h>
#elif defined(__wasm_simd128__)
#define FTN_LANES_WASM
#include <wasm_simd128.h>
#endif

namespace ftn {

/// Sixteen bytes, which start as zeros.
class Lanes {
 public:
  static constexpr size_t kCount = 16;

  Lanes() = default;

  static Lanes load(const uint8_t* from) {
    Lanes lanes;
    std::memcpy(&lanes.all_, from, kCount);
    return lanes;
  }
  void store(uint8_t* to) const { std::memcpy(to, &all_, kCount); }

  static Lanes all(uint8_t byte);
  /// A lane of each in turn: those of their first halves, and those of their second.
  static std::pair<Lanes, Lanes> zip(Lanes a, Lanes b);
  /// Clears the bits that `other` has.
  [[nodiscard]] Lanes without(Lanes other) const;
  /// 255 where the lanes are equal, and 0 elsewhere.
  [[nodiscard]] Lanes equals(Lanes other) const;
  /// A bit for each lane of such a result, from the lowest.
  [[nodiscard]] uint32_t bits() const;

 private:
#if defined(FTN_LANES_SSE2)
  using Vector = __m128i;
#elif defined(FTN_LANES_NEON)
  using Vector = uint8x16_t;
#elif defined(FTN_LANES_WASM)
  using Vector = v128_t;
#else
  using Vector = std::array<uint8_t, kCount>;

  template <typename Lane>
  static Lanes each(const Lane& lane) {
    Lanes lanes;
    for (size_t i = 0; i < kCount; i++) lanes.all_[i] = static_cast<uint8_t>(lane(i));
    return lanes;
  }
#endif

  explicit Lanes(Vector all) : all_(all) {}

  Vector all_{};
};

#if defined(FTN_LANES_SSE2)

inline Lanes Lanes::all(uint8_t byte) { return Lanes(_mm_set1_epi8(static_cast<char>(byte))); }
inline std::pair<Lanes, Lanes> Lanes::zip(Lanes a, Lanes b) {
  return {Lanes(_mm_unpacklo_epi8(a.all_, b.all_)), Lanes(_mm_unpackhi_epi8(a.all_, b.all_))};
}
inline Lanes Lanes::without(Lanes other) const { return Lanes(_mm_andnot_si128(other.all_, all_)); }
inline Lanes Lanes::equals(Lanes other) const { return Lanes(_mm_cmpeq_epi8(all_, other.all_)); }
inline uint32_t Lanes::bits() const { return static_cast<uint32_t>(_mm_movemask_epi8(all_)); }

#elif defined(FTN_LANES_NEON)

inline Lanes Lanes::all(uint8_t byte) { return Lanes(vdupq_n_u8(byte)); }
inline std::pair<Lanes, Lanes> Lanes::zip(Lanes a, Lanes b) {
  return {Lanes(vzip1q_u8(a.all_, b.all_)), Lanes(vzip2q_u8(a.all_, b.all_))};
}
inline Lanes Lanes::without(Lanes other) const { return Lanes(vbicq_u8(all_, other.all_)); }
inline Lanes Lanes::equals(Lanes other) const { return Lanes(vceqq_u8(all_, other.all_)); }
inline uint32_t Lanes::bits() const {
  const uint8x16_t own = vandq_u8(all_, vreinterpretq_u8_u64(vdupq_n_u64(0x8040201008040201U)));
  return vaddvq_u16(vreinterpretq_u16_u8(vzip1q_u8(own, vextq_u8(own, own, 8))));
}

#elif defined(FTN_LANES_WASM)

inline Lanes Lanes::all(uint8_t byte) { return Lanes(wasm_u8x16_splat(byte)); }
inline std::pair<Lanes, Lanes> Lanes::zip(Lanes a, Lanes b) {
  return {Lanes(wasm_i8x16_shuffle(a.all_, b.all_, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23)),
          Lanes(wasm_i8x16_shuffle(a.all_, b.all_, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31))};
}
inline Lanes Lanes::without(Lanes other) const { return Lanes(wasm_v128_andnot(all_, other.all_)); }
inline Lanes Lanes::equals(Lanes other) const { return Lanes(wasm_i8x16_eq(all_, other.all_)); }
inline uint32_t Lanes::bits() const { return wasm_i8x16_bitmask(all_); }

#else

inline Lanes Lanes::all(uint8_t byte) {
  return each([=](size_t /*i*/) { return byte; });
}
inline std::pair<Lanes, Lanes> Lanes::zip(Lanes a, Lanes b) {
  const auto from = [&](size_t start) {
    return each([&](size_t i) { return (i % 2 == 0 ? a : b).all_[start + i / 2]; });
  };
  return {from(0), from(kCount / 2)};
}
inline Lanes Lanes::without(Lanes other) const {
  return each([&](size_t i) { return all_[i] & ~other.all_[i]; });
}
inline Lanes Lanes::equals(Lanes other) const {
  return each([&](size_t i) { return all_[i] == other.all_[i] ? 255 : 0; });
}
inline uint32_t Lanes::bits() const {
  uint32_t bits = 0;
  for (size_t i = 0; i < kCount; i++) bits |= (all_[i] & 1U) << i;
  return bits;
}

#endif

}  // namespace ftn
