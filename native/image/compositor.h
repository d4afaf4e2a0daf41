#pragma once

#include <optional>
#include <vector>

#include "base/job_control.h"
#include "image/layers.h"
#include "raster/compositing.h"

namespace ftn {

/// Turns a drawing into pixels. Text and atlases both draw through it.
class Compositor {
 public:
  /// `frame` is the image, in the drawing's coordinates. The drawing and its layers must outlive this, and `control`
  /// may be null.
  Compositor(const Drawing& drawing, const std::vector<Layer>& layers, const Box& frame, const JobControl* control);

  /// The pixels that each blur reads, and those that it writes.
  [[nodiscard]] std::vector<std::pair<Box, Box>> blurs() const;
  /// The colour of each level of coverage, if the coverage alone decides the colours.
  [[nodiscard]] std::optional<Ramp> palette() const;

  /// Writes the frame as straight RGBA: over the pixels that are there with `keep`, and otherwise without reading them.
  void paintRgba(uint8_t* image, bool keep) const;
  /// Lays all but the backgrounds over a frame of coverage.
  void paintCoverage(uint8_t* image) const;

 private:
  /// One byte of coverage for each pixel of a box.
  struct Mask {
    uint8_t* levels;
    Box box;

    [[nodiscard]] uint8_t* at(int32_t x, int32_t y) const { return levels + box.indexOf(x, y); }
    /// From a pixel to the mask's end.
    [[nodiscard]] Span<uint8_t> from(int32_t x, int32_t y) const {
      return {at(x, y), box.indexOf(box.left, box.bottom) - box.indexOf(x, y)};
    }
  };

  template <typename DrawRows>
  void withRows(const Mark& mark, bool stroke, const Box& clip, const DrawRows& drawRows) const;
  void gather(const Mark& mark, bool stroke, const Mask& mask) const;
  void gatherShadow(const Layer& layer, const Patch& patch, const Mask& mask) const;
  void gatherLayer(const Layer& layer, const Mask& mask) const;
  [[nodiscard]] Box shownPart(const Layer& layer, const Patch& patch) const;
  void paintBackground(uint8_t* image, bool replaces) const;
  [[nodiscard]] std::optional<Ramp> lowestRamp() const;
  void paintLowest(const Ramp& ramp, const Box& ink, uint8_t* image) const;
  void addFaded(const Fill& fill, const Box& row, const uint8_t* premultiplied, uint8_t* target) const;
  void paintColored(const Layer& layer, uint8_t* image) const;
  void colorLayer(const Layer& layer, const Mask& mask, const Mask& fills, uint8_t* image) const;
  [[nodiscard]] Box inkBox(Span<const Layer> layers) const;
  void gatherLayers(uint8_t* image) const;
  void paintLayers(Span<const Layer> layers, uint8_t* image) const;
  void paintVeiled(const Sprite& veil, uint32_t channels, uint8_t* image) const;
  void checkCancelled() const;

  const Drawing& drawing_;
  const std::vector<Layer>& layers_;
  Box frame_;
  const JobControl* control_;
  Blender blender_;
};

/// One glyph at the origin, as text would draw it, into `frame`: straight RGBA, or with `coverageOnly` a byte a pixel.
/// The paint's gradient spans `gradientArea`, and that of the background the frame. Safe on any thread.
void paintGlyph(GlyphPicture picture, const Paint& paint, const Fill& background, const Area& gradientArea,
                const Box& frame, bool coverageOnly, const JobControl* control, uint8_t* pixels);

}  // namespace ftn
