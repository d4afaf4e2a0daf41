#include <algorithm>
#include <array>
#include <cstring>
#include <utility>

#include "base/bit_scan.h"
#include "base/lanes.h"
#include "image/png/compressor.h"
#include "image/png/deflate_blocks.h"
#include "image/png/row_filter.h"

namespace ftn {
namespace {

constexpr uint32_t kWindow = DeflateBlocks::kFurthestMatch;
/// Small enough to stay in the processor's cache.
constexpr size_t kChunk = 3 * kWindow;
/// Bytes are compared so many at a time, which may read as far before the buffer's bytes, or after them.
constexpr uint32_t kStride = 32;
constexpr uint32_t kShortestMatch = DeflateBlocks::kShortestMatch;
constexpr uint32_t kLongestMatch = DeflateBlocks::kLongestMatch;

/// A bit for each of sixteen bytes, from the lowest, set where they are equal.
uint32_t equalBytes(const uint8_t* a, const uint8_t* b) { return Lanes::load(a).equals(Lanes::load(b)).bits(); }

/// A bit for each of kStride bytes, set where they differ.
uint32_t differences(const uint8_t* a, const uint8_t* b) {
  return ~(equalBytes(a, b) | equalBytes(a + 16, b + 16) << 16);
}

/// How many bytes agree. It stops counting within kStride after `enough`.
inline uint32_t agreement(const uint8_t* here, const uint8_t* earlier, uint32_t enough) {
  uint32_t length = 0;
  uint32_t differing = differences(here, earlier);
  while (differing == 0) {
    length += kStride;
    if (length >= enough) return length;
    differing = differences(here + length, earlier + length);
  }
  return length + lowestBit(differing);
}

/// How many of the bytes before these agree, up to one less than kStride.
uint32_t agreementBefore(const uint8_t* here, const uint8_t* earlier) {
  return kStride - 1 - highestBit(differences(here - kStride, earlier - kStride) | 1);
}

/// The bytes up to a run that is near, or else `otherwise`. Between runs an edge is cheapest as it is.
uint32_t literalCount(const uint8_t* here, uint32_t pixel, uint32_t otherwise) {
  const uint32_t same = equalBytes(here, here - pixel);
  const uint32_t nearRuns = same & same >> 1 & same >> 2 & 0b1110;
  return lowestBit(nearRuns != 0 ? nearRuns : 1U << otherwise);
}

/// Where some bytes were last seen.
template <int kHashBits>
class Sightings {
 public:
  /// Notes that the first `count` bytes, of eight, are at `position`. Returns how far back they may have been before.
  uint32_t note(const uint8_t* bytes, uint32_t count, uint32_t position) {
    uint64_t word = 0;
    std::memcpy(&word, bytes, sizeof word);
    uint16_t& slot = latest_[static_cast<size_t>(word * (0x9E3779B97F4A7C15U << (64 - 8 * count)) >> (64 - kHashBits))];
    return (position - 1 - std::exchange(slot, static_cast<uint16_t>(position))) % kWindow + 1;
  }

 private:
  /// The low halves of positions, by a hash of their bytes.
  std::array<uint16_t, size_t{1} << kHashBits> latest_{};
};

/// zlib's checksum, in lanes that the compiler vectorizes. zlib's own would take as long as all the rest.
class Adler32 {
 public:
  void add(const uint8_t* bytes, size_t count) {
    for (; count >= kLanes * kSteps; bytes += kLanes * kSteps, count -= kLanes * kSteps) addBlock(bytes);
    for (size_t i = 0; i < count; i++) sumOfSums_ += sum_ += bytes[i];
    sum_ %= kPrime;
    sumOfSums_ %= kPrime;
  }

  [[nodiscard]] uint32_t value() const { return static_cast<uint32_t>(sumOfSums_ << 16 | sum_); }

 private:
  static constexpr uint64_t kPrime = 65521;
  static constexpr size_t kLanes = 32;
  /// The most that keeps a lane's sum of sums within 16 bits.
  static constexpr size_t kSteps = 23;

  void addBlock(const uint8_t* bytes) {
    std::array<uint16_t, kLanes> sums{};
    std::array<uint16_t, kLanes> earlierSums{};
    for (size_t step = 0; step < kSteps; step++) {
      for (size_t lane = 0; lane < kLanes; lane++) {
        earlierSums[lane] = static_cast<uint16_t>(earlierSums[lane] + sums[lane]);
        sums[lane] = static_cast<uint16_t>(sums[lane] + bytes[step * kLanes + lane]);
      }
    }
    uint32_t total = 0;
    uint32_t weighted = 0;
    for (uint32_t lane = 0; lane < kLanes; lane++) {
      total += sums[lane];
      weighted += uint32_t{kLanes} * earlierSums[lane] + (uint32_t{kLanes} - lane) * sums[lane];
    }
    sumOfSums_ += kLanes * kSteps * sum_ + weighted;
    sum_ += total;
  }

  uint64_t sum_ = 1;
  uint64_t sumOfSums_ = 0;
};

class TextCompressor : public Compressor {
 public:
  TextCompressor(size_t pixelBytes, size_t pitch, size_t length, uint32_t notedAtEnds)
      : pixelBytes_(static_cast<uint32_t>(pixelBytes)),
        pitch_(static_cast<uint32_t>(std::min<size_t>(pitch, kWindow))),
        notedAtEnds_(notedAtEnds),
        buffer_(std::min(length, kWindow + kChunk) + 2 * kStride),
        blocks_({0x78, 0x01}, length) {}

  void add(Span<const uint8_t> row) override {
    if (const bool isBusy = row[0] == RowFilter::kPaeth; isBusy != isBusy_) {
      compress();
      isBusy_ = isBusy;
    }
    const size_t capacity = buffer_.size() - 2 * kStride;
    for (size_t done = 0, piece = 0; done < row.size(); done += piece) {
      if (end_ == capacity) slide();
      piece = std::min(row.size() - done, capacity - end_);
      std::memcpy(bytes() + end_, row.data() + done, piece);
      end_ += static_cast<uint32_t>(piece);
    }
  }

  Bytes finish() override {
    compress();
    Bytes stream = blocks_.finish();
    for (const int shift : {24, 16, 8, 0}) stream.push_back(static_cast<uint8_t>(checksum_.value() >> shift));
    return stream;
  }

 private:
  uint8_t* bytes() { return &buffer_[kStride]; }

  void slide() {
    compress();
    const uint32_t kept = std::min(end_ / 2, kWindow);
    std::memmove(bytes(), bytes() + end_ - kept, kept);
    dropped_ += end_ - kept;
    start_ = end_ = kept;
  }

  /// Takes a run of one pixel where there is one. Elsewhere it takes the longest of three matches: with the row above,
  /// and with where the next few bytes and the next eight were last seen. A match then grows backwards too.
  void compress() {
    const uint8_t* const bytes = this->bytes();
    const uint32_t end = end_;
    const uint32_t pixel = pixelBytes_;
    const uint32_t pitch = pitch_;
    const uint32_t dropped = dropped_;
    // The shortest match from afar that takes fewer bits than its literals: those of a filtered row are cheap.
    const uint32_t few = isBusy_ ? 6 : pixel == 1 ? 4 : 3;
    const uint32_t step = isBusy_ ? pixel : 1;
    const uint32_t notedAtEnds = notedAtEnds_;
    uint32_t at = std::exchange(start_, end);
    checksum_.add(bytes + at, end - at);
    while (at < end) {
      const uint8_t* here = bytes + at;
      const uint32_t left = end - at;
      if (uint32_t run = std::min(agreement(here, here - pixel, left), left); run >= kShortestMatch && at >= pixel) {
        for (uint32_t piece = 0; run >= kShortestMatch; run -= piece, at += piece) {
          piece = std::min(run, kLongestMatch);
          blocks_.addMatch(piece, pixel, 0);
        }
        continue;
      }
      const uint32_t most = std::min(left, kLongestMatch);
      // A length and a distance in one number, so that the greatest is the longest, and of equals the nearest.
      const auto rate = [&](uint32_t distance) {
        return distance > at ? 0 : agreement(here, here - distance, most) << 16 | (0xFFFF - distance);
      };
      uint32_t best = std::max(rate(fewSeen_.note(here, few, at + dropped)), rate(pitch));
      if (notedAtEnds > 0) best = std::max(best, rate(eightSeen_.note(here, 8, at + dropped)));
      if (best >> 16 < few || left < few) {
        const uint32_t count = std::min(literalCount(here, pixel, step), left);
        blocks_.addLiterals(here, count);
        at += count;
        continue;
      }
      const uint32_t length = std::min(best >> 16, most);
      const uint32_t distance = ~best & 0xFFFF;
      blocks_.addMatch(length, distance, std::min(agreementBefore(here, here - distance), at - distance));
      for (uint32_t fromEnd = 1; fromEnd <= notedAtEnds && fromEnd < length; fromEnd++) {
        eightSeen_.note(here + fromEnd, 8, at + fromEnd + dropped);
        eightSeen_.note(here + length - fromEnd, 8, at + length - fromEnd + dropped);
      }
      at += length;
    }
  }

  uint32_t pixelBytes_;
  uint32_t pitch_;
  /// Eight bytes are also noted at so many places within each end of a match. With none they are not searched for.
  uint32_t notedAtEnds_;
  /// Whether the rows that wait are filtered, as those of a photograph are.
  bool isBusy_ = false;
  /// Between two margins, the window, and from `start_` to `end_` what is yet to be compressed.
  Bytes buffer_;
  uint32_t start_ = 0;
  uint32_t end_ = 0;
  /// The low bits of the number of bytes that came before the buffer's first.
  uint32_t dropped_ = 0;
  Sightings<12> fewSeen_;
  Sightings<14> eightSeen_;
  DeflateBlocks blocks_;
  Adler32 checksum_;
};

}  // namespace

std::unique_ptr<Compressor> makeTextCompressor(size_t pixelBytes, size_t pitch, size_t rows, bool thorough) {
  // Four of a palette's indices tell enough: the search for eight would add 6% to the plain card of bench/render.mjs.
  const uint32_t usual = pixelBytes == 1 ? 0 : 2;
  return std::make_unique<TextCompressor>(pixelBytes, pitch, rows > kChunk / pitch ? kWindow + kChunk : rows * pitch,
                                          thorough ? kLongestMatch : usual);
}

}  // namespace ftn
