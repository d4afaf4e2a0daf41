#include "field/field.h"

#include <cstring>
#include <stdexcept>

#include "field/correction.h"
#include "field/edges.h"
#include "field/flatten.h"
#include "field/painter.h"
#include "geometry/overlaps.h"

namespace ftn {
namespace {

/// A larger image may take more work, so that size alone is never a reason to refuse.
constexpr uint64_t kStepsPerPixel = 64;

/// Distances in pixels stay within these, so that their squares fit a float.
constexpr double kMinRange = 1e-9;
constexpr double kMaxRange = 1e9;

/// How far in pixels a polygon may stray from its curve: at most the distance that two steps of a byte stand for.
double toleranceOf(const FieldPlacement& placement) { return std::clamp(placement.range / 128, 1.0 / 128, 1.0 / 16); }

/// `write(to, x, pixel)` puts a pixel of the image at a place in a row of the view.
template <typename Write>
void copyPixels(const field::Image& image, const FieldView& view, const Write write) {
  const auto width = static_cast<size_t>(view.width);
  for (size_t y = 0; y < static_cast<size_t>(view.height); y++) {
    const uint32_t* from = &image.pixels[y * image.stride];
    uint8_t* to = view.pixels + y * view.rowStride;
    for (size_t x = 0; x < width; x++) write(to, x, from[x]);
  }
}

/// Atlases and map glyphs have loops of their own, which the compiler does with vectors.
void copyOut(const field::Image& image, size_t channels, const FieldView& view) {
  if (view.rgba) {
    const uint32_t grey = channels == 1 ? ~0U : 0;
    const uint32_t opaque = channels < 4 ? 0xFF000000 : 0;
    copyPixels(image, view, [=](uint8_t* to, size_t x, uint32_t pixel) {
      const uint32_t word = pixel | ((pixel << 8 | pixel << 16) & grey) | opaque;
      std::memcpy(to + 4 * x, &word, 4);
    });
  } else if (view.pixelStride == 1) {
    copyPixels(image, view, [](uint8_t* to, size_t x, uint32_t pixel) { to[x] = static_cast<uint8_t>(pixel); });
  } else {
    copyPixels(image, view, [channels, stride = view.pixelStride](uint8_t* to, size_t x, uint32_t pixel) {
      for (size_t i = 0; i < channels; i++) to[x * stride + i] = static_cast<uint8_t>(pixel >> (8 * i));
    });
  }
}

}  // namespace

struct FieldRenderer::Workspace {
  Workspace(const JobControl* jobControl, field::Kernel kernel)
      : control(jobControl), painter(kernel), corrector(kernel) {}

  const JobControl* control;
  field::Flattener flattener;
  geometry::OverlapRemover overlaps{geometry::JunctionFinder::Search::kSweep};
  field::Painter painter;
  field::Corrector corrector;
  field::Polygons polygons;
  field::Boundary boundary;
  std::vector<field::Edge> edges;
  field::Image image;
};

FieldRenderer::FieldRenderer(const JobControl* control, Instructions instructions)
    : workspace_(std::make_unique<Workspace>(
          control, instructions == Instructions::kBest ? field::bestKernel() : field::baselineKernel())) {}

FieldRenderer::~FieldRenderer() = default;

void FieldRenderer::render(const FT_Outline& outline, FieldType type, const FieldPlacement& placement,
                           const FieldView& view) {
  const bool valid = placement.scale > 0 && placement.range >= kMinRange && placement.range <= kMaxRange &&
                     std::abs(placement.rangeMiddle) <= kMaxRange;
  if (!valid)
    throw std::invalid_argument("A distance field needs a positive scale, and a range from 1e-9 to 1e9 pixels");
  if (view.width <= 0 || view.height <= 0) return;

  Workspace& work = *workspace_;
  field::Budget budget(work.control, "draw a distance field");
  const auto rule =
      (outline.flags & FT_OUTLINE_EVEN_ODD_FILL) != 0 ? field::FillRule::kEvenOdd : field::FillRule::kNonZero;
  const int channels = channelCount(type);

  work.flattener.flatten(outline, placement, toleranceOf(placement), budget, work.polygons);
  work.overlaps.remove(work.polygons, rule, budget, work.boundary);
  // With the boundary filled instead, a pixel in a sliver that was too thin to keep does not become a speck.
  if (work.boundary.closed) geometry::toPolygons(work.boundary, work.polygons);
  field::makeEdges(work.boundary, work.edges);
  if (type != FieldType::kSdf) field::markCorners(work.boundary, work.edges);
  if (channels > 1) field::colorEdges(work.boundary, work.edges);

  budget.allow(kStepsPerPixel * static_cast<uint64_t>(view.width) * static_cast<uint64_t>(view.height));
  work.image.width = view.width;
  work.image.height = view.height;
  work.painter.paint(work.polygons, rule, work.edges, type, placement, budget, work.image);
  if (channels > 1) work.corrector.correct(work.image, placement, budget);
  copyOut(work.image, static_cast<size_t>(channels), view);
}

void FieldRenderer::renderGlyph(const std::string& font, uint32_t glyph, const FT_Outline& outline, FieldType type,
                                const FieldPlacement& placement, const FieldView& view) {
  try {
    render(outline, type, placement, view);
  } catch (const FreeTypeError& error) {
    const std::string_view message = error.what();
    const std::string_view cause = message.substr(message.find(": ") + 2);
    throw FreeTypeError(error.code(), "draw glyph " + std::to_string(glyph) + " of " + font, cause);
  }
}

}  // namespace ftn
