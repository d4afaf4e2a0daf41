#include "image/compositor.h"

#include <algorithm>
#include <cstring>
#include <utility>

#include "base/byte_count.h"

namespace ftn {
namespace {

/// A ramp pays for itself on a patch of about this many pixels.
constexpr double kWorthARamp = 384;

}  // namespace

Compositor::Compositor(const Drawing& drawing, const std::vector<Layer>& layers, const Box& frame,
                       const JobControl* control)
    : drawing_(drawing), layers_(layers), frame_(frame), control_(control), blender_(drawing.gamma) {}

void Compositor::checkCancelled() const {
  if (control_ != nullptr) control_->throwIfCancelled();
}

Box Compositor::shownPart(const Layer& layer, const Patch& patch) const {
  return (layer.kind == Layer::Kind::kShadow ? layer.blur.reachOf(patch.box) : patch.box).intersection(frame_);
}

std::vector<std::pair<Box, Box>> Compositor::blurs() const {
  std::vector<std::pair<Box, Box>> boxes;
  for (const Layer& layer : layers_) {
    if (layer.kind != Layer::Kind::kShadow) continue;
    for (const Patch& patch : layer.patches) {
      const Box target = shownPart(layer, patch);
      boxes.emplace_back(layer.blur.sourceOf(target).intersection(patch.box), target);
    }
  }
  return boxes;
}

/// The colour of each level of the lowest layer's coverage on the background, if that alone decides it.
std::optional<Ramp> Compositor::lowestRamp() const {
  if (drawing_.background.gradient || drawing_.veil) return std::nullopt;
  if (layers_.empty()) return blender_.ramp({}, drawing_.background.color);
  const Layer& layer = layers_[0];
  if (layer.kind == Layer::Kind::kColored || layer.fill.gradient || layer.fillAlpha < 255) return std::nullopt;
  return blender_.ramp(layer.fill.color, drawing_.background.color);
}

std::optional<Ramp> Compositor::palette() const {
  const auto isText = [&](const Layer& layer) {
    return layer.kind == Layer::Kind::kFill && drawing_.marks[layer.marks[0]].level != Level::kBackground;
  };
  return layers_.empty() || (layers_.size() == 1 && isText(layers_[0])) ? lowestRamp() : std::nullopt;
}

/// Calls `drawRows(sprite, shown, pixels)` with the part of a mark's sprite that is inside `clip`, and its first pixel.
template <typename DrawRows>
void Compositor::withRows(const Mark& mark, bool stroke, const Box& clip, const DrawRows& drawRows) const {
  if (mark.box.intersection(clip).empty()) return;
  checkCancelled();
  const Picture& picture = drawing_.pictures[mark.picture];
  const std::shared_ptr<const GlyphPicture> drawn = picture.held ? nullptr : picture.draw();
  const GlyphPicture& sprites = picture.held ? *picture.held : *drawn;
  const Sprite& sprite = stroke ? sprites.stroke : sprites.fill;
  const Box box = sprite.box().moved(mark.box.left - picture.box.left, mark.box.top - picture.box.top);
  const Box shown = box.intersection(clip).intersection(mark.box);
  if (!shown.empty()) drawRows(sprite, shown, &sprite.pixels[box.indexOf(shown.left, shown.top) * sprite.channels]);
}

void Compositor::gather(const Mark& mark, bool stroke, const Mask& mask) const {
  if (mark.picture == Mark::kSolid) {
    const Box shown = mark.box.intersection(mask.box);
    for (int32_t y = shown.top; y < shown.bottom; y++) std::memset(mask.at(shown.left, y), 255, shown.width());
    return;
  }
  withRows(mark, stroke, mask.box, [&](const Sprite& sprite, const Box& shown, const uint8_t* pixels) {
    if (sprite.channels == 1) {
      const Span<const uint8_t> rest(pixels, sprite.pixels.size() - static_cast<size_t>(pixels - sprite.pixels.data()));
      return addCoverageRows(mask.from(shown.left, shown.top), mask.box.width(), rest, sprite.width, shown);
    }
    for (int32_t y = shown.top; y < shown.bottom; y++) {
      const size_t skipped = static_cast<size_t>(y - shown.top) * sprite.width * sprite.channels;
      addCoverage(mask.at(shown.left, y), pixels + skipped, sprite.channels, shown.width());
    }
  });
}

void Compositor::gatherShadow(const Layer& layer, const Patch& patch, const Mask& mask) const {
  const Box target = shownPart(layer, patch);
  const Box source = layer.blur.sourceOf(target).intersection(patch.box);
  if (source.empty()) return;
  Bytes shapes(source.width() * source.height());
  for (size_t place = patch.first; place < patch.last; place++) {
    const Mark& mark = drawing_.marks[layer.marks[place]];
    gather(mark, drawing_.isStroked(mark), {shapes.data(), source});
  }
  // A blur is linear, so the shadows of patches add up to the shadow of the whole.
  layer.blur.apply(shapes.data(), source, target, [&](int32_t y, const uint8_t* row) {
    checkCancelled();
    sumCoverage(mask.at(target.left, y), row, target.width());
  });
}

void Compositor::gatherLayer(const Layer& layer, const Mask& mask) const {
  if (layer.kind == Layer::Kind::kShadow) {
    for (const Patch& patch : layer.patches) gatherShadow(layer, patch, mask);
  } else {
    for (const uint32_t mark : layer.marks) gather(drawing_.marks[mark], layer.kind == Layer::Kind::kStroke, mask);
  }
}

void Compositor::paintCoverage(uint8_t* image) const {
  if (drawing_.veil) return paintVeiled(*drawing_.veil, 1, image);
  gatherLayers(image);
}

void Compositor::gatherLayers(uint8_t* image) const {
  for (const Layer& layer : layers_) {
    if (drawing_.marks[layer.marks[0]].level != Level::kBackground) gatherLayer(layer, {image, frame_});
  }
}

void Compositor::paintBackground(uint8_t* image, bool replaces) const {
  const auto& [color, gradient] = drawing_.background;
  if (!replaces && !gradient && color.alpha == 0) return;
  const size_t width = frame_.width();
  const Area area{static_cast<double>(frame_.left), static_cast<double>(frame_.top), static_cast<double>(width),
                  static_cast<double>(frame_.height())};
  const Bytes solid(replaces ? 0 : width, 255);
  Bytes shades(gradient ? solid.size() * 4 : 0);
  for (int32_t y = frame_.top; y < frame_.bottom; y++) {
    checkCancelled();
    uint8_t* row = image + frame_.indexOf(frame_.left, y) * 4;
    if (gradient) {
      gradient->shadeRow(area, {}, frame_.left, y, width, replaces ? row : shades.data());
      blender_.addColors(row, shades.data(), solid.data(), solid.size());
    } else if (replaces) {
      fillPixels(row, color, width);
    } else {
      blender_.addColor(row, color, solid.data(), width);
    }
  }
}

/// The background and the lowest layer in one pass, since writing a fresh image is most of the time that it takes.
void Compositor::paintLowest(const Ramp& ramp, const Box& ink, uint8_t* image) const {
  Bytes levels(ink.width() * ink.height());
  const Mask mask{levels.data(), ink};
  gatherLayer(layers_[0], mask);
  size_t painted = 0;
  for (int32_t y = ink.top; y < ink.bottom; y++) {
    checkCancelled();
    const size_t start = frame_.indexOf(ink.left, y);
    fillPixels(image + painted * 4, drawing_.background.color, start - painted);
    blender_.setColor(image + start * 4, layers_[0].fill.color, ramp, mask.at(ink.left, y), ink.width());
    painted = start + ink.width();
  }
  fillPixels(image + painted * 4, drawing_.background.color, frame_.width() * frame_.height() - painted);
}

/// Lays a row of a colour glyph over the image, with the alpha of the fill that it does not otherwise take.
void Compositor::addFaded(const Fill& fill, const Box& row, const uint8_t* premultiplied, uint8_t* target) const {
  const size_t width = row.width();
  Bytes colors(width * 4);
  Bytes alphas(width, fill.color.alpha);
  if (fill.gradient) {
    fill.gradient->shadeRow(drawing_.gradientArea, drawing_.toGradients, row.left, row.top, width, colors.data());
    for (size_t i = 0; i < width; i++) alphas[i] = colors[i * 4 + 3];
  }
  for (size_t i = 0; i < width * 4; i += 4) {
    const int alpha = colors[i + 3] = premultiplied[i + 3];
    for (size_t channel = i; channel < i + 3 && alpha > 0; channel++) {
      colors[channel] = static_cast<uint8_t>(std::min((premultiplied[channel] * 255 + alpha / 2) / alpha, 255));
    }
  }
  blender_.addColors(target, colors.data(), alphas.data(), width);
}

void Compositor::paintColored(const Layer& layer, uint8_t* image) const {
  for (const uint32_t place : layer.marks) {
    const Mark& mark = drawing_.marks[place];
    const Fill& fill = drawing_.paints[mark.paint].fill;
    const bool isOpaque = fill.leastAlpha() == 255;
    withRows(mark, false, frame_, [&](const Sprite& sprite, const Box& shown, const uint8_t* pixels) {
      for (int32_t y = shown.top; y < shown.bottom; y++) {
        const uint8_t* source = pixels + static_cast<size_t>(y - shown.top) * sprite.width * 4;
        uint8_t* target = image + frame_.indexOf(shown.left, y) * 4;
        if (isOpaque) {
          blender_.addPremultiplied(target, source, shown.width());
        } else {
          addFaded(fill, {shown.left, y, shown.right, y + 1}, source, target);
        }
      }
    });
  }
}

/// Colours what has been gathered, and leaves the mask clear: so a pixel that two patches share is coloured once.
void Compositor::colorLayer(const Layer& layer, const Mask& mask, const Mask& fills, uint8_t* image) const {
  const auto& [color, gradient] = layer.fill;
  std::optional<Ramp> ramp;
  Bytes shades;
  for (const Patch& patch : layer.patches) {
    const Box box = shownPart(layer, patch);
    const size_t width = box.width();
    const bool isLast = &layer == &layers_.back() && &patch == &layer.patches.back();
    if (gradient) shades.resize(width * 4);
    if (!gradient && !ramp && box.area() >= kWorthARamp) {
      const uint8_t* corner = image + frame_.indexOf(box.left, box.top) * 4;
      ramp = blender_.ramp(color, {corner[0], corner[1], corner[2], corner[3]});
    }
    for (int32_t y = box.top; y < box.bottom; y++) {
      checkCancelled();
      uint8_t* pixels = image + frame_.indexOf(box.left, y) * 4;
      uint8_t* coverage = mask.at(box.left, y);
      if (layer.fillAlpha < 255) {
        knockOut(coverage, fills.at(box.left, y), layer.fillAlpha, width);
        std::memset(fills.at(box.left, y), 0, width);
      }
      if (gradient) {
        gradient->shadeRow(drawing_.gradientArea, drawing_.toGradients, box.left, y, width, shades.data());
        blender_.addColors(pixels, shades.data(), coverage, width);
      } else if (ramp) {
        blender_.addColor(pixels, color, *ramp, coverage, width);
      } else {
        blender_.addColor(pixels, color, coverage, width);
      }
      if (!isLast) std::memset(coverage, 0, width);
    }
  }
}

Box Compositor::inkBox(Span<const Layer> layers) const {
  Box ink;
  for (const Layer& layer : layers) {
    for (const Patch& patch : layer.patches) ink = ink.hull(shownPart(layer, patch));
  }
  return ink;
}

/// Draws all the layers on clear pixels, and lays those over the image through the veil.
void Compositor::paintVeiled(const Sprite& veil, uint32_t channels, uint8_t* image) const {
  const Box box = veil.box().intersection(frame_);
  Bytes group(byteCount(box.area() * channels, "The image"));
  const Compositor inner(drawing_, layers_, box, control_);
  if (channels == 1) {
    inner.gatherLayers(group.data());
  } else {
    inner.paintLayers(layers_, group.data());
  }
  for (int32_t y = box.top; y < box.bottom; y++) {
    checkCancelled();
    uint8_t* source = &group[box.indexOf(box.left, y) * channels];
    uint8_t* target = image + frame_.indexOf(box.left, y) * channels;
    const uint8_t* shares = &veil.pixels[veil.box().indexOf(box.left, y)];
    if (channels == 1) {
      fadeCoverage(source, shares, box.width());
      addCoverage(target, source, 1, box.width());
    } else {
      blender_.addColors(target, source, shares, box.width());
    }
  }
}

void Compositor::paintRgba(uint8_t* image, bool keep) const {
  const bool replaces = !keep || drawing_.background.leastAlpha() == 255;
  const Span<const Layer> lowest(layers_.data(), std::min<size_t>(layers_.size(), 1));
  if (const Box ink = inkBox(lowest); replaces && ink.area() >= kWorthARamp) {
    if (const std::optional<Ramp> ramp = lowestRamp()) {
      paintLowest(*ramp, ink, image);
      return paintLayers({lowest.end(), layers_.size() - 1}, image);
    }
  }
  paintBackground(image, replaces);
  if (drawing_.veil) return paintVeiled(*drawing_.veil, 4, image);
  paintLayers(layers_, image);
}

void Compositor::paintLayers(Span<const Layer> layers, uint8_t* image) const {
  const Box ink = inkBox(layers);
  const bool knocksOut =
      std::any_of(layers.begin(), layers.end(), [](const Layer& layer) { return layer.fillAlpha < 255; });
  Bytes levels(ink.width() * ink.height());
  Bytes fillLevels(knocksOut ? levels.size() : 0);
  const Mask mask{levels.data(), ink};
  const Mask fills{fillLevels.data(), ink};
  for (const Layer& layer : layers) {
    if (layer.kind == Layer::Kind::kColored) {
      paintColored(layer, image);
      continue;
    }
    gatherLayer(layer, mask);
    // A stroke's coverage includes the fill's, and must not show through a translucent fill.
    if (layer.fillAlpha < 255) {
      for (const uint32_t mark : layer.marks) gather(drawing_.marks[mark], false, fills);
    }
    colorLayer(layer, mask, fills, image);
  }
}

void paintGlyph(GlyphPicture picture, const Paint& paint, const Fill& background, const Area& gradientArea,
                const Box& frame, bool coverageOnly, const JobControl* control, uint8_t* pixels) {
  Drawing drawing;
  drawing.paints = {&paint, 1};
  drawing.gradientArea = gradientArea;
  drawing.background = background;
  const Box box =
      drawing.pictures.emplace_back(Picture::holding(std::make_shared<GlyphPicture>(std::move(picture)))).box;
  if (!box.empty()) drawing.marks.push_back({box, 0, 0, Level::kText});
  const std::vector<Layer> layers = sortIntoLayers(drawing);
  const Compositor compositor(drawing, layers, frame, control);
  if (!coverageOnly) return compositor.paintRgba(pixels, false);
  std::fill_n(pixels, frame.width() * frame.height(), uint8_t{0});
  compositor.paintCoverage(pixels);
}

}  // namespace ftn
