// The blocks of RFC 1951, each with Huffman codes of its own.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstring>
#include <vector>

#include "base/bit_scan.h"
#include "base/span.h"

namespace ftn {

/// Collects literals and matches, and writes them a block at a time.
class DeflateBlocks {
 public:
  static constexpr uint32_t kShortestMatch = 3;
  static constexpr uint32_t kLongestMatch = 258;
  static constexpr uint32_t kFurthestMatch = 32768;
  static constexpr uint32_t kMostLiterals = 4;

  /// The blocks will follow `header`. `length` is that of the input, and only saves memory.
  DeflateBlocks(Bytes header, size_t length);

  /// Reads kMostLiterals bytes and keeps `count` of them, since a loop of that many turns would be mispredicted.
  void addLiterals(const uint8_t* bytes, uint32_t count) {
    std::array<uint8_t, kMostLiterals> copy{};
    std::memcpy(copy.data(), bytes, kMostLiterals);
    Token* tokens = makeRoom();
    for (uint32_t i = 0; i < kMostLiterals; i++) tokens[i] = Token::of(copy[i], 0, 1);
    count_ += count;
  }

  /// From kShortestMatch to kLongestMatch bytes, from 1 to kFurthestMatch back. The match could also start up to
  /// `earlier` bytes sooner, and does so where that takes the place of whole literals and matches.
  void addMatch(uint32_t length, uint32_t distance, uint32_t earlier) {
    const uint32_t longest = std::min(length + earlier, kLongestMatch);
    while (count_ > 0 && length + tokens_[count_ - 1].span() <= longest) length += tokens_[--count_].span();
    // Two symbols share each power of two, after the first four distances.
    const uint32_t extraBits = highestBit((distance - 1) | 2) - 1;
    const uint32_t symbol = 2 * extraBits + ((distance - 1) >> extraBits);
    Token* tokens = makeRoom();
    tokens[0] = Token::of(kFirstLength + length, 0, 0);
    tokens[1] = Token::of(kFirstDistance + symbol, (distance - 1) & ((1U << extraBits) - 1), length);
    count_ += 2;
  }

  Bytes finish();

 private:
  /// A token's kind is a literal, or one of these plus a length or a distance's symbol.
  static constexpr uint32_t kFirstLength = 256;
  static constexpr uint32_t kFirstDistance = kFirstLength + kLongestMatch + 1;

  /// A literal, or either half of a match.
  struct Token {
    uint32_t bits;

    static Token of(uint32_t kind, uint32_t extra, uint32_t span) { return {kind | span << 10 | extra << 19}; }
    [[nodiscard]] uint32_t kind() const { return bits & 1023; }
    /// The bytes of the input that it stands for. Those of a match all count for its second half.
    [[nodiscard]] uint32_t span() const { return bits >> 10 & 511; }
    /// Which of its symbol's distances it is.
    [[nodiscard]] uint32_t extra() const { return bits >> 19; }
  };

  Token* makeRoom() {
    if (count_ >= full_) writeBlock(false);
    return &tokens_[count_];
  }
  void writeBlock(bool last);

  /// A block ends at so many tokens. There is room for kMostLiterals more.
  size_t full_;
  std::vector<Token> tokens_;
  size_t count_ = 0;
  Bytes output_;
  /// What follows the output's last whole byte.
  uint64_t spareBits_ = 0;
  uint32_t spareCount_ = 0;
};

}  // namespace ftn
