// The loops that run once a pixel. Images are straight RGBA, or one byte of coverage a pixel.
#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "raster/sprite.h"

namespace ftn {

/// Lays coverage over coverage. `source` has `channels` bytes a pixel, and its last is the one that counts.
void addCoverage(uint8_t* target, const uint8_t* source, size_t channels, size_t count);

/// The same for as many rows and columns of plain coverage as `size` has. The more of the memory after them that the
/// spans include, the fewer rows take a slower way.
void addCoverageRows(Span<uint8_t> target, size_t targetPitch, Span<const uint8_t> source, size_t sourcePitch,
                     const Box& size);

/// Adds coverage to coverage, up to full.
void sumCoverage(uint8_t* target, const uint8_t* source, size_t count);

/// Multiplies coverage by an opacity, or by other coverage.
void fadeCoverage(uint8_t* target, uint8_t opacity, size_t count);
void fadeCoverage(uint8_t* target, const uint8_t* opacities, size_t count);

/// Takes the fill's share out of a stroke's coverage, given the opacity with which the fill will be laid over it.
void knockOut(uint8_t* stroke, const uint8_t* fill, uint8_t opacity, size_t count);

void fillPixels(uint8_t* target, Rgba color, size_t count);

/// A pixel for each of the 256 levels of coverage.
using Ramp = std::array<uint8_t, size_t{256} * 4>;

/// Lays colour over pixels, mixing channels that are raised to the power of a gamma.
class Blender {
 public:
  explicit Blender(double gamma);

  void addColor(uint8_t* target, Rgba color, const uint8_t* coverage, size_t count) const;
  /// The same result, which is looked up wherever the target has the background for which `ramp` was made.
  void addColor(uint8_t* target, Rgba color, const Ramp& ramp, const uint8_t* coverage, size_t count) const;
  /// The result of that on pixels that all have the ramp's background, which are written without being read.
  void setColor(uint8_t* target, Rgba color, const Ramp& ramp, const uint8_t* coverage, size_t count) const;
  /// With a colour of straight RGBA for each pixel.
  void addColors(uint8_t* target, const uint8_t* colors, const uint8_t* coverage, size_t count) const;
  void addPremultiplied(uint8_t* target, const uint8_t* source, size_t count) const;
  /// What addColor makes of a pixel of `background`.
  [[nodiscard]] Ramp ramp(Rgba color, Rgba background) const;

 private:
  void mixAsLight(uint8_t* pixel, Rgba color, float opacity) const;
  [[nodiscard]] bool needsNoMixing(Rgba color) const;

  bool plain_;
  /// The light of each level, and the light halfway to the next level. Empty at a gamma of 1.
  std::vector<float> light_;
  std::vector<float> boundaries_;
};

}  // namespace ftn
