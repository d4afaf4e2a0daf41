// Text is flat colour with thin edges, and distance fields are smooth ramps. After filtering, run-length matching
// packs both about as well as a search for matches does, in a fraction of the time.
#include "paint/png.h"

#include <zlib.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <new>
#include <optional>
#include <stdexcept>
#include <string_view>

#include "paint/png_filter.h"

namespace ftn {
namespace {

enum class ColorType : uint8_t { kGrey = 0, kRgb = 2, kIndexed = 3, kGreyAlpha = 4, kRgba = 6 };

void appendWord(Bytes& bytes, uint32_t word) {
  for (const int shift : {24, 16, 8, 0}) bytes.push_back(static_cast<uint8_t>(word >> shift));
}

/// Writes a PNG file from the top down.
class PngWriter {
 public:
  PngWriter(const PixelView& pixels, ColorType type, const JobControl* control) : control_(control) {
    if (pixels.width == 0 || pixels.height == 0) throw std::out_of_range("A PNG must have at least one pixel");
    Bytes header;
    appendWord(header, pixels.width);
    appendWord(header, pixels.height);
    header.insert(header.end(), {8, static_cast<uint8_t>(type), 0, 0, 0});
    addChunk("IHDR", header);
    if (deflateInit2(&stream_, 1, Z_DEFLATED, 15, 8, Z_RLE) != Z_OK) throw std::bad_alloc();
  }
  ~PngWriter() { deflateEnd(&stream_); }
  PngWriter(const PngWriter&) = delete;
  PngWriter& operator=(const PngWriter&) = delete;

  void addChunk(std::string_view name, Span<const uint8_t> data) {
    appendWord(file_, static_cast<uint32_t>(data.size()));
    const size_t start = file_.size();
    file_.insert(file_.end(), name.begin(), name.end());
    file_.insert(file_.end(), data.begin(), data.end());
    appendWord(file_, static_cast<uint32_t>(crc32_z(0, &file_[start], file_.size() - start)));
  }

  /// A row that starts with its filter's number.
  void addRow(Span<uint8_t> row) {
    if (control_ != nullptr) control_->throwIfCancelled();
    // zlib counts in 32 bits.
    constexpr size_t kPiece = size_t{1} << 30;
    for (size_t done = 0; done < row.size(); done += kPiece) {
      stream_.next_in = row.data() + done;
      stream_.avail_in = static_cast<uInt>(std::min(row.size() - done, kPiece));
      while (stream_.avail_in > 0) pump(Z_NO_FLUSH);
    }
  }

  Bytes finish() {
    while (pump(Z_FINISH) != Z_STREAM_END) {
    }
    flushData();
    addChunk("IEND", {});
    return std::move(file_);
  }

 private:
  int pump(int flush) {
    if (used_ == data_.size()) flushData();
    stream_.next_out = &data_[used_];
    stream_.avail_out = static_cast<uInt>(data_.size() - used_);
    const int status = deflate(&stream_, flush);
    if (status == Z_STREAM_ERROR) throw std::runtime_error("Cannot compress the PNG");
    used_ = data_.size() - stream_.avail_out;
    return status;
  }

  void flushData() {
    addChunk("IDAT", {data_.data(), used_});
    used_ = 0;
  }

  const JobControl* control_;
  Bytes file_{0x89, 'P', 'N', 'G', '\r', '\n', 0x1A, '\n'};
  Bytes data_ = Bytes(size_t{1} << 16);
  size_t used_ = 0;
  z_stream stream_{};
};

/// Keeps the first `channels` of each pixel: all of them, or three of four.
Bytes encodeChannels(const PixelView& pixels, uint32_t channels, const JobControl* control) {
  constexpr std::array kTypes{ColorType::kGrey, ColorType::kGreyAlpha, ColorType::kRgb, ColorType::kRgba};
  PngWriter writer(pixels, kTypes.at(channels - 1), control);
  RowFilter filter(pixels.width, channels);
  const size_t pitch = size_t{pixels.width} * pixels.channels;
  for (size_t y = 0; y < pixels.height; y++) {
    const uint8_t* source = pixels.data + y * pitch;
    if (y > 0 && std::memcmp(source, source - pitch, pitch) == 0) {
      writer.addRow(filter.repeat());
      continue;
    }
    uint8_t* row = filter.nextRow();
    if (channels == pixels.channels) {
      std::memcpy(row, source, pitch);
    } else {
      // Each pixel's fourth byte is overwritten by the next, and the last one's lands in the spare byte.
      for (size_t x = 0, width = pixels.width; x < width; x++) std::memcpy(row + x * 3, source + x * 4, 4);
    }
    writer.addRow(filter.apply());
  }
  return writer.finish();
}

/// Gives each colour an index, for as long as there are at most 256.
class Palette {
 public:
  std::optional<uint8_t> indexOf(uint32_t color) {
    size_t slot = (color * 0x9E3779B1U) >> 22;
    for (; slots_[slot] != 0; slot = (slot + 1) % slots_.size()) {
      if (colors_[slots_[slot] - 1] == color) return static_cast<uint8_t>(slots_[slot] - 1);
    }
    if (colors_.size() == 256) return std::nullopt;
    colors_.push_back(color);
    slots_[slot] = static_cast<uint16_t>(colors_.size());
    return static_cast<uint8_t>(colors_.size() - 1);
  }

  [[nodiscard]] Span<const uint8_t> rgba() const {
    return {reinterpret_cast<const uint8_t*>(colors_.data()), colors_.size() * 4};
  }

 private:
  std::vector<uint32_t> colors_;
  /// A hash table of indices plus one.
  std::array<uint16_t, 1024> slots_{};
};

std::optional<Bytes> indexColors(const PixelView& pixels, Palette& palette) {
  Bytes indices;
  indices.reserve(size_t{pixels.width} * pixels.height);
  const auto colorAt = [&](size_t pixel) {
    uint32_t color = 0;
    std::memcpy(&color, pixels.data + pixel * 4, 4);
    return color;
  };
  for (size_t start = 0, end = 0, count = size_t{pixels.width} * pixels.height; start < count; start = end) {
    const uint32_t color = colorAt(start);
    while (end < count && colorAt(end) == color) end++;
    const std::optional<uint8_t> index = palette.indexOf(color);
    if (!index) return std::nullopt;
    indices.resize(end, *index);
  }
  return indices;
}

bool isOpaque(Span<const uint8_t> rgba) {
  uint8_t alpha = 255;
  for (size_t i = 0; i < rgba.size() / 4; i++) alpha &= rgba[i * 4 + 3];
  return alpha == 255;
}

}  // namespace

Bytes encodePng(const PixelView& pixels) { return encodeChannels(pixels, pixels.channels, nullptr); }

Bytes encodeCompactPng(const PixelView& pixels, const JobControl* control) {
  if (pixels.channels != 4) return encodeChannels(pixels, pixels.channels, control);
  Palette palette;
  if (const std::optional<Bytes> indices = indexColors(pixels, palette)) {
    return encodeIndexedPng({indices->data(), pixels.width, pixels.height, 1}, palette.rgba(), control);
  }
  return encodeChannels(pixels, isOpaque({pixels.data, size_t{pixels.width} * pixels.height * 4}) ? 3 : 4, control);
}

Bytes encodeIndexedPng(const PixelView& indices, Span<const uint8_t> palette, const JobControl* control) {
  PngWriter writer(indices, ColorType::kIndexed, control);
  Bytes colors;
  Bytes alphas;
  for (size_t i = 0; i < palette.size(); i++) (i % 4 == 3 ? alphas : colors).push_back(palette[i]);
  writer.addChunk("PLTE", colors);
  if (!isOpaque(palette)) writer.addChunk("tRNS", alphas);
  // Indices are not quantities, so no filter predicts them.
  Bytes row(size_t{indices.width} + 1);
  for (size_t y = 0; y < indices.height; y++) {
    std::memcpy(&row[1], indices.data + y * indices.width, indices.width);
    writer.addRow(row);
  }
  return writer.finish();
}

}  // namespace ftn
