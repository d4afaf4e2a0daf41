// The inner loops work on whole pixels, words or lanes, so that they are quick on any processor.
#include "raster/compositing.h"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <numeric>

#include "base/lanes.h"

namespace ftn {
namespace {

/// Most of a line of text is blank, so pixels are taken in blocks that can be skipped.
constexpr size_t kBlock = Lanes::kCount;
/// Wider sprites go row by row, for the cache's sake.
constexpr size_t kWidestInWords = 96;

/// Red is the lowest byte.
uint32_t loadPixel(const uint8_t* bytes) {
#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
#error "Compositing expects a little-endian processor"
#endif
  uint32_t pixel = 0;
  std::memcpy(&pixel, bytes, 4);
  return pixel;
}

uint64_t loadWord(const uint8_t* bytes) {
  uint64_t word = 0;
  std::memcpy(&word, bytes, sizeof word);
  return word;
}

bool isBlank(const uint8_t* coverage) { return (loadWord(coverage) | loadWord(coverage + 8)) == 0; }

/// Whether a block has but one colour, which `pair` holds twice.
bool isEven(const uint8_t* pixels, uint64_t pair) {
  uint64_t differences = 0;
  for (size_t i = 0; i < kBlock / 2; i++) differences |= loadWord(pixels + i * 8) ^ pair;
  return differences == 0;
}

float channelOf(uint32_t pixel, int index) {
  return static_cast<float>(static_cast<int32_t>((pixel >> (8 * index)) & 255));
}

/// Counted in halves, which rounds without a call into the C library.
uint32_t rounded(float level) { return (static_cast<uint32_t>(static_cast<int32_t>(level * 2)) + 1) / 2; }

/// Lays a colour over a pixel. The channels run to 255 and are premultiplied by `opacity`, which runs to 1.
inline void mix(uint8_t* target, float red, float green, float blue, float opacity) {
  const uint32_t under = loadPixel(target);
  const float kept = channelOf(under, 3) * (1.0F / 255) * (1 - opacity);
  const float alpha = opacity + kept;
  // The tiny term changes no sum but zero.
  const float scale = 1 / (alpha + 1e-20F);
  const uint32_t pixel = rounded((red + channelOf(under, 0) * kept) * scale) |
                         rounded((green + channelOf(under, 1) * kept) * scale) << 8 |
                         rounded((blue + channelOf(under, 2) * kept) * scale) << 16 | rounded(alpha * 255) << 24;
  // A pixel that nothing covers stays as it is, even a clear one.
  const uint32_t touched = opacity > 0 ? ~0U : 0U;
  const uint32_t result = (pixel & touched) | (under & ~touched);
  std::memcpy(target, &result, 4);
}

uint8_t multiply(uint8_t a, uint8_t b) {
  const auto product = static_cast<uint16_t>(a * b + 128);
  return static_cast<uint8_t>(static_cast<uint16_t>(product + (product >> 8)) >> 8);
}

uint8_t over(uint8_t source, uint8_t target) {
  return static_cast<uint8_t>(source + target - multiply(source, target));
}

bool isClear(const uint8_t* pixels, size_t count) {
  // Comparing a row with itself, a pixel on, is the C library's quickest way to tell.
  return count > 0 && loadPixel(pixels) == 0 && std::memcmp(pixels, pixels + 4, (count - 1) * 4) == 0;
}

void copyAsAlpha(uint8_t* target, Rgba color, const uint8_t* coverage, size_t count) {
  const Lanes red = Lanes::all(color.red);
  const Lanes green = Lanes::all(color.green);
  const Lanes blue = Lanes::all(color.blue);
  size_t i = 0;
  for (; i + kBlock <= count; i += kBlock) {
    const Lanes alpha = Lanes::load(coverage + i);
    const Lanes clear = alpha.equals({});
    const auto [redBlue, laterRedBlue] = Lanes::zip(red.without(clear), blue.without(clear));
    const auto [greenAlpha, laterGreenAlpha] = Lanes::zip(green.without(clear), alpha);
    const auto [first, second] = Lanes::zip(redBlue, greenAlpha);
    const auto [third, fourth] = Lanes::zip(laterRedBlue, laterGreenAlpha);
    first.store(target + i * 4);
    second.store(target + i * 4 + kBlock);
    third.store(target + i * 4 + 2 * kBlock);
    fourth.store(target + i * 4 + 3 * kBlock);
  }
  const uint32_t channels = uint32_t{color.red} | uint32_t{color.green} << 8 | uint32_t{color.blue} << 16;
  for (; i < count; i++) {
    const uint32_t level = coverage[i];
    const uint32_t pixel = (level > 0 ? channels : 0) | level << 24;
    std::memcpy(target + i * 4, &pixel, 4);
  }
}

void lookUp(uint8_t* target, const Ramp& ramp, const uint8_t* coverage, size_t count) {
  for (size_t i = 0; i < count; i++) std::memcpy(target + i * 4, &ramp[size_t{coverage[i]} * 4], 4);
}

}  // namespace

void addCoverage(uint8_t* target, const uint8_t* source, size_t channels, size_t count) {
  if (channels == 1) {
    for (size_t i = 0; i < count; i++) target[i] = over(source[i], target[i]);
  } else {
    for (size_t i = 0; i < count; i++) target[i] = over(source[i * 4 + 3], target[i]);
  }
}

void addCoverageRows(Span<uint8_t> target, size_t targetPitch, Span<const uint8_t> source, size_t sourcePitch,
                     const Box& size) {
  constexpr size_t kWord = sizeof(uint64_t);
  const size_t width = size.width();
  const size_t height = size.height();
  // A glyph's rows are short, so they go in whole words, with what lies past their end masked off.
  const size_t padded = (width + kWord - 1) / kWord * kWord;
  size_t quickRows = width > kWidestInWords ? 0 : height;
  while (quickRows > 0 && ((quickRows - 1) * targetPitch + padded > target.size() ||
                           (quickRows - 1) * sourcePitch + padded > source.size())) {
    quickRows--;
  }
  for (size_t x = 0; x < width && quickRows > 0; x += kWord) {
    const size_t count = std::min(width - x, kWord);
    const uint64_t inside = ~uint64_t{0} >> 8 * (kWord - count);
    for (size_t y = 0; y < quickRows; y++) {
      uint8_t* levels = &target[y * targetPitch + x];
      const uint8_t* added = &source[y * sourcePitch + x];
      const uint64_t under = loadWord(levels);
      // Glyphs seldom overlap.
      if ((under & inside) == 0) {
        const uint64_t joined = under | (loadWord(added) & inside);
        std::memcpy(levels, &joined, kWord);
      } else {
        for (size_t i = 0; i < count; i++) levels[i] = over(added[i], levels[i]);
      }
    }
  }
  for (size_t y = quickRows; y < height; y++) addCoverage(&target[y * targetPitch], &source[y * sourcePitch], 1, width);
}

void sumCoverage(uint8_t* target, const uint8_t* source, size_t count) {
  for (size_t i = 0; i < count; i++) {
    target[i] = static_cast<uint8_t>(target[i] + std::min(source[i], static_cast<uint8_t>(~target[i])));
  }
}

void fadeCoverage(uint8_t* target, uint8_t opacity, size_t count) {
  for (size_t i = 0; i < count; i++) target[i] = multiply(target[i], opacity);
}

void fadeCoverage(uint8_t* target, const uint8_t* opacities, size_t count) {
  for (size_t i = 0; i < count; i++) target[i] = multiply(target[i], opacities[i]);
}

void knockOut(uint8_t* stroke, const uint8_t* fill, uint8_t opacity, size_t count) {
  const float hiding = static_cast<float>(opacity) / (255 * 255);
  for (size_t i = 0; i < count; i++) {
    const auto ring = static_cast<float>(std::max(stroke[i], fill[i]) - fill[i]);
    stroke[i] = static_cast<uint8_t>(rounded(ring / (1.0001F - static_cast<float>(fill[i]) * hiding)));
  }
}

void fillPixels(uint8_t* target, Rgba color, size_t count) {
  const std::array<uint8_t, 4> bytes{color.red, color.green, color.blue, color.alpha};
  const uint32_t pixel = loadPixel(bytes.data());
  for (size_t i = 0; i < count; i++) std::memcpy(target + i * 4, &pixel, 4);
}

Blender::Blender(double gamma) : plain_(gamma == 1) {
  if (plain_) return;
  const auto lightOf = [&](double level) { return static_cast<float>(std::pow(level / 255, gamma)); };
  light_.resize(256);
  boundaries_.resize(255);
  for (size_t i = 0; i < light_.size(); i++) light_[i] = lightOf(static_cast<double>(i));
  for (size_t i = 0; i < boundaries_.size(); i++) boundaries_[i] = lightOf(static_cast<double>(i) + 0.5);
}

void Blender::mixAsLight(uint8_t* pixel, Rgba color, float opacity) const {
  if (opacity <= 0) return;
  const float kept = static_cast<float>(pixel[3]) / 255 * (1 - opacity);
  const float alpha = opacity + kept;
  for (const uint8_t level : {color.red, color.green, color.blue}) {
    const float light = (light_[level] * opacity + light_[*pixel] * kept) / alpha;
    *pixel++ =
        static_cast<uint8_t>(std::lower_bound(boundaries_.begin(), boundaries_.end(), light) - boundaries_.begin());
  }
  *pixel = static_cast<uint8_t>(rounded(alpha * 255));
}

void Blender::addColor(uint8_t* target, Rgba color, const uint8_t* coverage, size_t count) const {
  if (needsNoMixing(color) && isClear(target, count)) return copyAsAlpha(target, color, coverage, count);
  const float strength = static_cast<float>(color.alpha) / (255 * 255);
  if (!plain_) {
    for (size_t i = 0; i < count; i++) mixAsLight(target + i * 4, color, static_cast<float>(coverage[i]) * strength);
    return;
  }
  const auto red = static_cast<float>(color.red);
  const auto green = static_cast<float>(color.green);
  const auto blue = static_cast<float>(color.blue);
  for (size_t start = 0; start < count; start += kBlock) {
    const size_t end = std::min(start + kBlock, count);
    if (end - start == kBlock && isBlank(coverage + start)) continue;
    for (size_t i = start; i < end; i++) {
      const float opacity = static_cast<float>(coverage[i]) * strength;
      mix(target + i * 4, red * opacity, green * opacity, blue * opacity, opacity);
    }
  }
}

/// An opaque colour on clear pixels takes the coverage as its alpha.
bool Blender::needsNoMixing(Rgba color) const { return plain_ && color.alpha == 255; }

void Blender::setColor(uint8_t* target, Rgba color, const Ramp& ramp, const uint8_t* coverage, size_t count) const {
  if (needsNoMixing(color) && isClear(ramp.data(), 1)) return copyAsAlpha(target, color, coverage, count);
  const Rgba background{ramp[0], ramp[1], ramp[2], ramp[3]};
  size_t start = 0;
  for (; start + kBlock <= count; start += kBlock) {
    if (isBlank(coverage + start)) {
      fillPixels(target + start * 4, background, kBlock);
    } else {
      lookUp(target + start * 4, ramp, coverage + start, kBlock);
    }
  }
  lookUp(target + start * 4, ramp, coverage + start, count - start);
}

void Blender::addColor(uint8_t* target, Rgba color, const Ramp& ramp, const uint8_t* coverage, size_t count) const {
  if (needsNoMixing(color) && isClear(target, count)) return copyAsAlpha(target, color, coverage, count);
  const uint64_t background = loadPixel(ramp.data()) * uint64_t{0x100000001};
  size_t start = 0;
  for (; start + kBlock <= count; start += kBlock) {
    if (isBlank(coverage + start)) continue;
    uint8_t* pixels = target + start * 4;
    if (isEven(pixels, background)) {
      lookUp(pixels, ramp, coverage + start, kBlock);
    } else {
      addColor(pixels, color, coverage + start, kBlock);
    }
  }
  addColor(target + start * 4, color, coverage + start, count - start);
}

void Blender::addColors(uint8_t* target, const uint8_t* colors, const uint8_t* coverage, size_t count) const {
  const auto opacityOf = [=](uint32_t color, size_t i) {
    return static_cast<float>(coverage[i]) * (channelOf(color, 3) / (255 * 255));
  };
  for (size_t start = 0; start < count; start += kBlock) {
    const size_t end = std::min(start + kBlock, count);
    if (end - start == kBlock && isBlank(coverage + start)) continue;
    if (!plain_) {
      for (size_t i = start; i < end; i++) {
        const uint8_t* color = colors + i * 4;
        mixAsLight(target + i * 4, {color[0], color[1], color[2]}, opacityOf(loadPixel(color), i));
      }
      continue;
    }
    for (size_t i = start; i < end; i++) {
      const uint32_t color = loadPixel(colors + i * 4);
      const float opacity = opacityOf(color, i);
      mix(target + i * 4, channelOf(color, 0) * opacity, channelOf(color, 1) * opacity, channelOf(color, 2) * opacity,
          opacity);
    }
  }
}

void Blender::addPremultiplied(uint8_t* target, const uint8_t* source, size_t count) const {
  if (plain_) {
    for (size_t i = 0; i < count; i++) {
      const uint32_t pixel = loadPixel(source + i * 4);
      mix(target + i * 4, channelOf(pixel, 0), channelOf(pixel, 1), channelOf(pixel, 2),
          channelOf(pixel, 3) * (1.0F / 255));
    }
    return;
  }
  for (size_t i = 0; i < count; i++) {
    const uint8_t* pixel = source + i * 4;
    const int alpha = pixel[3];
    if (alpha == 0) continue;
    const auto straight = [&](int level) { return static_cast<uint8_t>((level * 255 + alpha / 2) / alpha); };
    mixAsLight(target + i * 4, {straight(pixel[0]), straight(pixel[1]), straight(pixel[2])},
               static_cast<float>(alpha) / 255);
  }
}

Ramp Blender::ramp(Rgba color, Rgba background) const {
  std::array<uint8_t, 256> levels{};
  std::iota(levels.begin(), levels.end(), uint8_t{0});
  Ramp pixels{};
  fillPixels(pixels.data(), background, levels.size());
  addColor(pixels.data(), color, levels.data(), levels.size());
  return pixels;
}

}  // namespace ftn
