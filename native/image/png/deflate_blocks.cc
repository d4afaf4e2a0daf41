#include "image/png/deflate_blocks.h"

#include <algorithm>
#include <array>
#include <cstring>
#include <utility>

namespace ftn {
namespace {

constexpr size_t kTokensInBlock = 3 << 13;
constexpr size_t kEndOfBlock = 256;
constexpr size_t kLiteralsAndLengths = 286;
constexpr size_t kDistances = 30;
/// The order in which a block lists the code for its codes' lengths.
constexpr std::array<uint8_t, 19> kLengthOrder{16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15};

/// Bits in the order in which they are written, from the lowest.
struct Bits {
  uint32_t value = 0;
  uint32_t count = 0;

  [[nodiscard]] Bits then(uint32_t more, uint32_t moreCount) const {
    return {value | more << count, count + moreCount};
  }
};

/// The symbol for a range of lengths, and the bits that tell this one. Four symbols share each power of two.
std::pair<size_t, Bits> lengthSymbol(uint32_t length) {
  if (length == DeflateBlocks::kLongestMatch) return {kLiteralsAndLengths - 1, {}};
  const uint32_t number = length - DeflateBlocks::kShortestMatch;
  const uint32_t extraBits = highestBit(number | 4) - 2;
  return {kEndOfBlock + 1 + 4 * extraBits + (number >> extraBits), {number & ((1U << extraBits) - 1), extraBits}};
}

/// The depths in Huffman's tree of at least two leaves, whose weights ascend.
std::vector<uint32_t> leafDepths(std::vector<uint32_t> weights) {
  const size_t leaves = weights.size();
  std::vector<uint32_t> links(2 * leaves - 1);
  for (size_t leaf = 0, inner = leaves; weights.size() < links.size();) {
    uint32_t sum = 0;
    for (int child = 0; child < 2; child++) {
      const bool takesLeaf = leaf < leaves && (inner == weights.size() || weights[leaf] <= weights[inner]);
      const size_t lightest = takesLeaf ? leaf++ : inner++;
      links[lightest] = static_cast<uint32_t>(weights.size());
      sum += weights[lightest];
    }
    weights.push_back(sum);
  }
  // From the root down, each link to a parent becomes a depth.
  for (size_t node = links.size() - 1; node-- > 0;) links[node] = links[links[node]] + 1;
  links.resize(leaves);
  return links;
}

/// A canonical code for symbols that occur so often.
template <size_t Count>
std::array<Bits, Count> makeCode(const std::array<uint32_t, Count>& counts, uint32_t longest) {
  std::vector<uint32_t> used;
  used.reserve(Count);
  // Two symbols always have a code, since readers refuse a code that is not complete.
  for (uint32_t symbol = 0; symbol < Count; symbol++) {
    if (counts[symbol] > 0 || symbol < 2) used.push_back(counts[symbol] << 9 | symbol);
  }
  std::sort(used.begin(), used.end());
  std::vector<uint32_t> depths;
  // Rare symbols count for more and more, until the tree is flat enough.
  for (uint32_t least = 1; depths.empty() || *std::max_element(depths.begin(), depths.end()) > longest; least *= 2) {
    std::vector<uint32_t> weights;
    weights.reserve(2 * used.size());
    for (const uint32_t entry : used) weights.push_back(std::max(entry >> 9, least));
    depths = leafDepths(std::move(weights));
  }

  std::array<Bits, Count> code{};
  std::array<uint32_t, 17> next{};
  for (size_t i = 0; i < used.size(); i++) next[(code[used[i] & 511].count = depths[i]) + 1] += 2;
  for (size_t length = 2; length < next.size(); length++) next[length] += 2 * next[length - 1];
  for (Bits& bits : code) {
    const uint32_t word = bits.count > 0 ? next[bits.count]++ : 0;
    for (uint32_t bit = 0; bit < bits.count; bit++) bits.value = bits.value << 1 | (word >> bit & 1);
  }
  return code;
}

/// Writes eight bytes at a time, on a little-endian processor, into memory that has room.
struct BitWriter {
  uint8_t* next;
  uint64_t bits;
  uint32_t count;

  /// At most 56 bits between flushes.
  void put(Bits more) {
    bits |= uint64_t{more.value} << count;
    count += more.count;
  }
  void flush() {
    std::memcpy(next, &bits, sizeof bits);
    next += count / 8;
    bits >>= count & ~7U;
    count &= 7;
  }
  void write(Bits more) {
    put(more);
    flush();
  }
};

/// The lengths of both codes, with runs of zeros shortened, in a code of their own.
void writeCodes(BitWriter& writer, Span<const Bits> literals, Span<const Bits> distances) {
  std::vector<uint32_t> lengths;
  lengths.reserve(literals.size() + distances.size());
  for (const auto& [code, fewest] : {std::pair(literals, 257U), std::pair(distances, 1U)}) {
    size_t count = code.size();
    while (code[count - 1].count == 0) count--;
    writer.write({static_cast<uint32_t>(count) - fewest, 5});
    for (size_t symbol = 0; symbol < count; symbol++) lengths.push_back(code[symbol].count);
  }
  std::vector<std::pair<uint32_t, Bits>> entries;
  entries.reserve(lengths.size());
  std::array<uint32_t, kLengthOrder.size()> counts{};
  for (size_t i = 0; i < lengths.size();) {
    uint32_t zeros = 0;
    while (zeros < 138 && i + zeros < lengths.size() && lengths[i + zeros] == 0) zeros++;
    if (zeros < 3) {
      entries.emplace_back(lengths[i++], Bits{});
    } else {
      entries.emplace_back(zeros < 11 ? 17 : 18, zeros < 11 ? Bits{zeros - 3, 3} : Bits{zeros - 11, 7});
      i += zeros;
    }
    counts[entries.back().first]++;
  }
  const auto code = makeCode(counts, 7);
  writer.write({kLengthOrder.size() - 4, 4});
  for (const uint8_t symbol : kLengthOrder) writer.write({code[symbol].count, 3});
  for (const auto& [symbol, extra] : entries) writer.write(code[symbol].then(extra.value, extra.count));
}

}  // namespace

DeflateBlocks::DeflateBlocks(Bytes header, size_t length)
    : full_(std::min(length, kTokensInBlock)), tokens_(full_ + kMostLiterals), output_(std::move(header)) {}

void DeflateBlocks::writeBlock(bool last) {
  const Span<const Token> tokens(tokens_.data(), std::exchange(count_, 0));
  constexpr size_t kKinds = kFirstDistance + kDistances;
  std::array<uint32_t, kKinds> kindCounts{};
  for (const Token token : tokens) kindCounts[token.kind()]++;
  std::array<uint32_t, kLiteralsAndLengths> counts{};
  std::copy_n(kindCounts.begin(), kFirstLength, counts.begin());
  counts[kEndOfBlock] = 1;
  for (uint32_t length = kShortestMatch; length <= kLongestMatch; length++) {
    counts[lengthSymbol(length).first] += kindCounts[kFirstLength + length];
  }
  std::array<uint32_t, kDistances> distanceCounts{};
  std::copy_n(&kindCounts[kFirstDistance], kDistances, distanceCounts.begin());
  const auto code = makeCode(counts, 15);
  const auto distanceCode = makeCode(distanceCounts, 15);

  // Every kind of token takes one path without a branch: a code, and then extra bits, of which most have none.
  std::array<Bits, kKinds> kinds{};
  std::array<uint32_t, kKinds> extraFactors{};
  std::copy_n(code.begin(), kFirstLength, kinds.begin());
  for (uint32_t length = kShortestMatch; length <= kLongestMatch; length++) {
    const auto [symbol, extra] = lengthSymbol(length);
    kinds[kFirstLength + length] = code[symbol].then(extra.value, extra.count);
  }
  for (uint32_t symbol = 0; symbol < kDistances; symbol++) {
    kinds[kFirstDistance + symbol] = distanceCode[symbol].then(0, std::max(symbol / 2, 1U) - 1);
    extraFactors[kFirstDistance + symbol] = 1U << distanceCode[symbol].count;
  }
  const auto bitsOf = [&](Token token) {
    const Bits bits = kinds[token.kind()];
    return Bits{bits.value + token.extra() * extraFactors[token.kind()], bits.count};
  };

  // A token takes at most 28 bits, and the codes less than a kilobyte.
  const size_t start = output_.size();
  output_.resize(start + 7 * tokens.size() / 2 + 1024);
  BitWriter header{&output_[start], spareBits_, spareCount_};
  header.write(Bits{last ? 1U : 0U, 1}.then(2, 2));
  writeCodes(header, code, distanceCode);
  // A copy whose address is not taken stays in registers.
  BitWriter writer = header;
  if (tokens.size() % 2 != 0) writer.write(bitsOf(tokens[0]));
  for (size_t i = tokens.size() % 2; i < tokens.size(); i += 2) {
    writer.put(bitsOf(tokens[i]));
    writer.write(bitsOf(tokens[i + 1]));
  }
  writer.write(code[kEndOfBlock]);
  if (last) writer.write({0, 7});
  output_.resize(static_cast<size_t>(writer.next - output_.data()));
  spareBits_ = writer.bits;
  spareCount_ = writer.count;
}

Bytes DeflateBlocks::finish() {
  writeBlock(true);
  return std::move(output_);
}

}  // namespace ftn
