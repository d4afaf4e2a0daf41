#pragma once

#include <cstdint>
#include <vector>

#include "field/field.h"
#include "field/kernel.h"
#include "field/plane.h"

namespace ftn::field {

/// A field before it is copied to the caller: a word a pixel, with the channels from its lowest byte up.
struct Image {
  int width = 0;
  int height = 0;
  size_t stride = 0;
  std::vector<uint32_t> pixels;
};

/// Runs the kernel over an image, a band of rows at a time so that its planes stay in the processor's cache.
/// An edge is measured only from the pixels within its reach that face it: farther ones hold byte 0 or 255 whatever
/// it does, and those beyond its ends are nearer to its neighbours.
class Painter {
 public:
  explicit Painter(Kernel kernel) : kernel_(kernel) {}

  /// `polygons` and `rule` say what is inside, and `edges` are the boundary of that. `image` brings its size.
  void paint(const Polygons& polygons, FillRule rule, const std::vector<Edge>& edges, FieldType type,
             const FieldPlacement& placement, Budget& budget, Image& image);

 private:
  void fill(const Polygons& polygons, FillRule rule, const Band& band, Budget& budget);
  void findPatches(double reach, const Band& band, Budget& budget);

  Kernel kernel_;
  std::vector<float> planes_;
  std::vector<float> sides_;
  std::vector<int> vertexRows_;
  std::vector<int> windingSteps_;
  /// For each edge, before it is cut into patches.
  std::vector<Patch> boxes_;
  std::vector<Patch> patches_;
};

}  // namespace ftn::field
