#pragma once

#include <memory>
#include <vector>

#include "paint/compositing.h"
#include "paint/text_scene.h"

namespace ftn {

/// Draws a scene. Plain glyphs are first gathered as coverage, and coloured together: so a translucent text shows
/// no seams where glyphs overlap, no stroke covers a neighbour, and most images need only a palette.
class TextPainter {
 public:
  /// Finds the glyphs and the image's size. Throws past maxImagePixels.
  explicit TextPainter(const TextScene& scene);

  /// The image, in the scene's coordinates.
  [[nodiscard]] const Box& frame() const { return frame_; }
  /// The part of the frame that glyphs touch.
  [[nodiscard]] const Box& ink() const { return ink_; }
  [[nodiscard]] size_t byteLength() const { return frame_.width() * frame_.height() * (scene_.coverageOnly ? 1 : 4); }

  /// Writes byteLength() bytes: over those that are there with `keep`, and otherwise without reading them.
  void paint(uint8_t* image, bool keep);
  Bytes encodePng();

 private:
  /// A glyph at a whole pixel.
  struct Stamp {
    uint32_t font;
    uint32_t index;
    uint32_t phase;
    int32_t x;
    int32_t y;
    bool colored;
    /// Null once the stamps hold enough memory: then it is fetched again when it is drawn.
    std::shared_ptr<const GlyphPicture> picture;
  };

  void fitFrame();
  void findStamps();
  std::shared_ptr<const GlyphPicture> pictureOf(const Stamp& stamp);
  /// Calls `drawRow(x, y, pixels, count)` for each visible row of one sprite of each plain, or each colour, glyph.
  template <typename DrawRow>
  void forEachRow(Sprite GlyphPicture::* part, bool colored, const DrawRow& drawRow);
  void gather(Sprite GlyphPicture::* part, bool colored, const Box& area, uint8_t* coverage);
  void paintRgba(uint8_t* image, bool keep);
  void checkCancelled() const;

  const TextScene& scene_;
  std::vector<std::unique_ptr<GlyphCache::Reader>> readers_;
  std::vector<Stamp> stamps_;
  Box frame_;
  Box ink_;
  bool hasColor_ = false;
  bool hasStroke_ = false;
};

}  // namespace ftn
