#include "image/png.h"

#include <zlib.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <optional>
#include <stdexcept>
#include <string_view>

#include "image/mono.h"
#include "image/png/compressor.h"
#include "image/png/row_filter.h"

namespace ftn {
namespace {

enum class ColorType : uint8_t { kGrey = 0, kRgb = 2, kIndexed = 3, kGreyAlpha = 4, kRgba = 6 };

void appendWord(Bytes& bytes, uint32_t word) {
  for (const int shift : {24, 16, 8, 0}) bytes.push_back(static_cast<uint8_t>(word >> shift));
}

void appendChunk(Bytes& file, std::string_view name, Span<const uint8_t> data) {
  appendWord(file, static_cast<uint32_t>(data.size()));
  const size_t start = file.size();
  file.insert(file.end(), name.begin(), name.end());
  file.insert(file.end(), data.begin(), data.end());
  appendWord(file, static_cast<uint32_t>(crc32_z(0, &file[start], file.size() - start)));
}

bool isOpaque(Span<const uint8_t> rgba) {
  uint32_t common = ~0U;
  for (size_t i = 0; i < rgba.size() / 4; i++) {
    uint32_t pixel = 0;
    std::memcpy(&pixel, &rgba[i * 4], 4);
    common &= pixel;
  }
  return common >> 24 == 255;
}

/// Each pixel's alpha is overwritten by the next pixel, and the last one's lies past the row's end.
void dropAlpha(const uint8_t* rgba, size_t count, uint8_t* rgb) {
  constexpr size_t kUnrolled = 8;
  const auto copy = [=](size_t x) { std::memcpy(rgb + x * 3, rgba + x * 4, 4); };
  size_t x = 0;
  for (; x + kUnrolled <= count; x += kUnrolled) {
    for (size_t i = 0; i < kUnrolled; i++) copy(x + i);
  }
  for (; x < count; x++) copy(x);
}

/// What goes into a file.
struct Content {
  PixelView pixels;
  /// How many of each pixel's channels are kept: all of them, or three of four.
  uint32_t channels = 4;
  /// Empty unless the pixels are indices.
  Span<const uint8_t> palette;
  PngOptions options;
  /// Unless it is 0, each byte of `pixels` is eight pixels, and a row has so many.
  uint32_t monoWidth = 0;

  [[nodiscard]] uint32_t height() const { return options.rowsAbove + pixels.height + options.rowsBelow; }
};

Bytes compressRows(const Content& content, Filtering filtering, Compressor& compressor) {
  const PixelView& pixels = content.pixels;
  RowFilter filter(pixels.width, content.channels, filtering);
  const size_t pitch = size_t{pixels.width} * pixels.channels;
  const uint8_t* above = nullptr;
  for (uint32_t y = 0; y < content.height(); y++) {
    if (content.options.control != nullptr) content.options.control->throwIfCancelled();
    const uint32_t painted = std::min(y - std::min(y, content.options.rowsAbove), pixels.height - 1);
    const uint8_t* source = pixels.data + painted * pitch;
    if (above != nullptr && (source == above || std::memcmp(source, above, pitch) == 0)) {
      compressor.add(filter.repeat());
    } else {
      uint8_t* row = filter.nextRow();
      if (content.channels == pixels.channels) {
        std::memcpy(row, source, pitch);
      } else {
        dropAlpha(source, pixels.width, row);
      }
      compressor.add(filter.apply());
    }
    above = source;
  }
  return compressor.finish();
}

/// Indices and packed bits are not quantities, so no filter predicts them.
Bytes compressText(const Content& content) {
  const Filtering usual = content.palette.empty() && content.monoWidth == 0 ? Filtering::kBusyRows : Filtering::kNone;
  const size_t pitch = size_t{content.pixels.width} * content.channels + 1;
  Bytes smallest = compressRows(content, usual, *makeTextCompressor(content.channels, pitch, content.height(), false));
  if (content.options.compression == Compression::kFast) return smallest;
  const auto attempt = [&](Filtering filtering, Compressor& compressor) {
    Bytes stream = compressRows(content, filtering, compressor);
    if (stream.size() < smallest.size()) smallest = std::move(stream);
  };
  // zlib does not always win, since it takes no match of one pixel from afar.
  attempt(usual, *makeTextCompressor(content.channels, pitch, content.height(), true));
  for (const Filtering filtering : {Filtering::kNone, Filtering::kBusyRows, Filtering::kAllRows}) {
    attempt(filtering, *makeZlibCompressor(Z_BEST_COMPRESSION, Z_DEFAULT_STRATEGY));
    if (usual == Filtering::kNone) break;
  }
  return smallest;
}

/// Distance fields are smooth ramps. After filtering, matching runs packs them as well as a search does.
Bytes compressRuns(const Content& content) {
  return compressRows(content, Filtering::kAllRows, *makeZlibCompressor(Z_BEST_SPEED, Z_RLE));
}

Bytes writeFile(const Content& content, Bytes (*compress)(const Content&)) {
  const auto& [pixels, channels, palette, options, monoWidth] = content;
  if (pixels.width == 0 || pixels.height == 0) throw std::out_of_range("A PNG must have at least one pixel");
  constexpr std::array kTypes{ColorType::kGrey, ColorType::kGreyAlpha, ColorType::kRgb, ColorType::kRgba};
  const ColorType type = palette.empty() ? kTypes.at(channels - 1) : ColorType::kIndexed;
  const Bytes stream = compress(content);
  constexpr size_t kLongestChunk = size_t{1} << 16;

  Bytes file{0x89, 'P', 'N', 'G', '\r', '\n', 0x1A, '\n'};
  file.reserve(stream.size() + stream.size() / 1024 + palette.size() + 128);
  Bytes header;
  appendWord(header, monoWidth > 0 ? monoWidth : pixels.width);
  appendWord(header, content.height());
  const uint8_t depth = monoWidth > 0 ? 1 : 8;
  header.insert(header.end(), {depth, static_cast<uint8_t>(type), 0, 0, 0});
  appendChunk(file, "IHDR", header);
  Bytes colors;
  Bytes alphas;
  for (size_t i = 0; i < palette.size(); i++) (i % 4 == 3 ? alphas : colors).push_back(palette[i]);
  if (!palette.empty()) appendChunk(file, "PLTE", colors);
  if (!isOpaque(palette)) appendChunk(file, "tRNS", alphas);
  for (size_t done = 0; done < stream.size(); done += kLongestChunk) {
    appendChunk(file, "IDAT", {&stream[done], std::min(stream.size() - done, kLongestChunk)});
  }
  appendChunk(file, "IEND", {});
  return file;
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
  constexpr size_t kBlock = 8;
  Bytes indices;
  indices.reserve(size_t{pixels.width} * pixels.height);
  const size_t width = pixels.width;
  for (size_t y = 0; y < pixels.height; y++) {
    // A row at a time, since most images with too many colours show that early.
    indices.resize((y + 1) * width);
    uint8_t* row = &indices[y * width];
    const uint8_t* source = pixels.data + y * width * 4;
    for (size_t x = 0; x < width;) {
      if (x > 0 && x + kBlock <= width && std::memcmp(source + x * 4, source + (x - 1) * 4, kBlock * 4) == 0) {
        std::memset(row + x, row[x - 1], kBlock);
        x += kBlock;
        continue;
      }
      for (const size_t end = std::min(x + kBlock, width); x < end; x++) {
        uint32_t color = 0;
        std::memcpy(&color, source + x * 4, 4);
        const std::optional<uint8_t> index = palette.indexOf(color);
        if (!index) return std::nullopt;
        row[x] = *index;
      }
    }
  }
  return indices;
}

}  // namespace

Bytes encodePng(const PixelView& pixels) { return writeFile({pixels, pixels.channels, {}, {}}, compressRuns); }

Bytes encodeCompactPng(const PixelView& pixels, const PngOptions& options) {
  if (pixels.channels != 4) return writeFile({pixels, pixels.channels, {}, options}, compressText);
  Palette palette;
  if (const std::optional<Bytes> indices = indexColors(pixels, palette)) {
    return encodeIndexedPng({indices->data(), pixels.width, pixels.height, 1}, palette.rgba(), options);
  }
  const bool opaque = options.opaque || isOpaque({pixels.data, size_t{pixels.width} * pixels.height * 4});
  return writeFile({pixels, opaque ? 3U : 4U, {}, options}, compressText);
}

Bytes encodeMonoPng(const uint8_t* bits, uint32_t width, uint32_t height, const PngOptions& options) {
  return writeFile({{bits, static_cast<uint32_t>(monoPitch(width)), height, 1}, 1, {}, options, width}, compressText);
}

Bytes encodeIndexedPng(const PixelView& indices, Span<const uint8_t> palette, const PngOptions& options) {
  return writeFile({indices, 1, palette, options}, compressText);
}

}  // namespace ftn
