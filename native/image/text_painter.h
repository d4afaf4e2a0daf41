#pragma once

#include <memory>
#include <set>
#include <utility>
#include <vector>

#include "image/compositor.h"
#include "image/png.h"
#include "image/text_scene.h"
#include "raster/path.h"

namespace ftn {

/// Finds a scene's pictures and its image's size, within the limits, and has the compositor draw them.
class TextPainter {
 public:
  /// No side of an image is longer, whatever maxImagePixels is, and no glyph further out is drawn.
  static constexpr double kLongestSide = Box::kReach / 4.0;

  /// Throws a LimitError past maxImagePixels or maxDrawPixels. `scene` must outlive this, and `control` may be null.
  TextPainter(const TextScene& scene, const JobControl* control);
  TextPainter(const TextPainter&) = delete;
  TextPainter& operator=(const TextPainter&) = delete;
  ~TextPainter() = default;

  /// The image, in the scene's coordinates.
  [[nodiscard]] const Box& frame() const { return frame_; }
  /// The part of the frame that is drawn on.
  [[nodiscard]] const Box& ink() const { return ink_; }
  /// Whether some ink that the clip lets through lies outside the frame.
  [[nodiscard]] bool isClipped() const { return clipped_; }
  [[nodiscard]] double byteLength() const;

  /// Writes byteLength() bytes: over those that are there with `keep`, and otherwise without reading them.
  void paint(uint8_t* image, bool keep) const;
  [[nodiscard]] Bytes encodePng(Compression compression) const;

 private:
  /// What is known of a glyph at one phase and turn.
  struct Found {
    uint32_t font = UINT32_MAX;
    uint32_t glyph = 0;
    uint32_t phase = 0;
    uint32_t picture = 0;
    double turn = 0;
  };

  void findLooks();
  void fitFrame();
  void spend(double pixels);
  /// Enforces maxImagePixels on pixels that are needed on the way to the image.
  void checkPart(const char* name, const Box& box) const;
  /// The part of some ink that can show. Notes whether the image's sides cut it.
  Box admit(const Box& painted);
  void addMark(const Mark& mark, double cost);
  void checkBlurs();
  void openLibrary();
  void addVeil();
  void paintBits(const Box& rows, uint8_t* image) const;

  void addMarks();
  void addRun(const TextScene::Run& run);
  [[nodiscard]] Affine transformOf(uint32_t font, double turn) const;
  uint32_t findPicture(uint32_t font, uint32_t glyph, uint32_t phase, double turn);
  /// A glyph that is far outside the image is not drawn, but its ink counts as cut off.
  void noteHiddenGlyph(const TextScene::Run& run, uint32_t glyph, Position origin, double turn);
  void addRule(const TextScene::Rule& rule);
  void addShape(const TextScene::Shape& shape);
  [[nodiscard]] GlyphPicture drawShape(const TextScene::Shape& shape, const Path& path, const Box& box) const;
  void addImages();
  void addTurnedImage(const TextScene::ImageBox& imageBox);
  template <typename Draw>
  uint32_t addPicture(const Draw& draw);

  const TextScene& scene_;
  const JobControl* control_;
  /// The image along the sides that are fixed, and everything along the others.
  Box window_;
  /// The pixels that the clip touches.
  Box clip_ = Box::everything();
  /// The matrix without its shift is these two: a factor, and a map that enlarges nothing.
  double stretch_ = 1;
  Affine direction_;
  /// The fonts' styles at that factor.
  std::vector<GlyphCache::Look> looks_;
  /// Fonts and glyphs outside the image that are known to have no ink.
  std::set<std::pair<uint32_t, uint32_t>> blanks_;
  /// For the rasterizer of shapes and clips, if there are any.
  std::unique_ptr<Library> library_;
  /// A hash table that forgets on a collision, which spares most glyphs the shared cache and its lock.
  std::vector<Found> found_;
  Drawing drawing_;
  std::vector<Layer> layers_;
  Box frame_;
  Box ink_;
  bool clipped_ = false;
  size_t heldBytes_ = 0;
  double spent_ = 0;
};

}  // namespace ftn
