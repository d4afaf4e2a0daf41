// The text painter's marks: a scene's glyphs, rules, shapes and images, each through the scene's matrix.
#include <cmath>
#include <map>
#include <tuple>
#include <utility>

#include "image/text_painter.h"
#include "raster/stroke.h"
#include "raster/warp.h"

namespace ftn {
namespace {

constexpr size_t kMaxHeldBytes = size_t{16} << 20;
/// A miter reaches up to this many widths out.
constexpr double kMiterReach = 4;

bool mayShow(const TextScene::Extent& extent, double position, double reach) {
  constexpr double kFurthest = TextPainter::kLongestSide;
  if (extent.fixed > 0) return position > -reach && position < std::min(extent.fixed, kFurthest) + reach;
  return std::abs(position) <= kFurthest;
}

/// A generous bound on the distance from a glyph's origin to all that it paints.
double reachOf(const GlyphCache& cache, const GlyphStyle& style, const Paint& paint) {
  const Box shadows = paintedBox({0, 0, 1, 1}, paint);
  const double glyph = cache.reach() * style.size * (1 + std::abs(style.slant)) + kMiterReach * style.strokeWidth;
  return std::min(glyph + std::max({-shadows.left, -shadows.top, shadows.right, shadows.bottom}),
                  TextPainter::kLongestSide);
}

/// The pixel of a position, and its phase in that, when it is rounded to one of `steps` steps of a pixel: 1 or kPhases.
std::pair<int32_t, uint32_t> toPixel(double position, double steps) {
  constexpr int32_t kPhases = GlyphCache::kPhases;
  const double nearest = position * steps + 0.5;
  // Rounds down without a call into the C library. No position is beyond twice kLongestSide, so this fits.
  const auto cut = static_cast<int32_t>(nearest);
  const int32_t phases = (cut > nearest ? cut - 1 : cut) * (steps == 1 ? kPhases : 1);
  const uint32_t phase = static_cast<uint32_t>(phases) % kPhases;
  return {(phases - static_cast<int32_t>(phase)) / kPhases, phase};
}

Box grown(const Box& box, double by) {
  return box.empty() ? box : Box::around(box.left - by, box.top - by, box.right + by, box.bottom + by);
}

/// The pixels that show in `window`, themselves or by a shadow.
Box sourceOf(const Box& window, const Paint& paint) {
  Box box = window;
  for (const Shadow& shadow : paint.shadows) box = box.hull(shadow.blur.sourceOf(window));
  return box;
}

}  // namespace

template <typename Draw>
uint32_t TextPainter::addPicture(const Draw& draw) {
  if (control_ != nullptr) control_->throwIfCancelled();
  Picture& picture = drawing_.pictures.emplace_back(Picture::holding(draw()));
  if (picture.bytes <= kMaxHeldBytes - heldBytes_) {
    heldBytes_ += picture.bytes;
  } else {
    picture.held = nullptr;
    picture.draw = draw;
  }
  return static_cast<uint32_t>(drawing_.pictures.size() - 1);
}

Affine TextPainter::transformOf(uint32_t font, double turn) const {
  const Affine& own = looks_[font].style.transform;
  return turn == 0 ? direction_ * own : direction_ * Affine::turn(turn) * own;
}

uint32_t TextPainter::findPicture(uint32_t font, uint32_t glyph, uint32_t phase, double turn) {
  constexpr uint32_t kPhases = GlyphCache::kPhases;
  Found& found = found_[(glyph * kPhases + phase + (font + phase / kPhases) * 0x9E3779B1U) & (found_.size() - 1)];
  if (found.font != font || found.glyph != glyph || found.phase != phase || found.turn != turn) {
    const auto draw = [=] {
      return scene_.fonts[font].cache->get(looks_[font], glyph, transformOf(font, turn), phase, control_);
    };
    found = {font, glyph, phase, addPicture(draw), turn};
  }
  return found.picture;
}

void TextPainter::noteHiddenGlyph(const TextScene::Run& run, uint32_t glyph, Position origin, double turn) {
  if (blanks_.count({run.font, glyph}) != 0) return;
  GlyphStyle style = looks_[run.font].style;
  style.transform = transformOf(run.font, turn);
  const TextScene::Font& font = scene_.fonts[run.font];
  const std::optional<InkBox> ink = font.cache->borrow(font.coordinates, style)->bounds(glyph);
  if (!ink) {
    blanks_.emplace(run.font, glyph);
  } else if (!scene_.canvas.isClipped) {
    clipped_ = true;
  } else {
    const Box box = Box::around(origin.x + ink->xMin, origin.y - ink->yMax, origin.x + ink->xMax, origin.y - ink->yMin);
    admit(paintedBox(box, scene_.paints[run.paint]));
  }
}

void TextPainter::addRun(const TextScene::Run& run) {
  const TextScene::Canvas& canvas = scene_.canvas;
  const GlyphCache& cache = *scene_.fonts.at(run.font).cache;
  const double reach = reachOf(cache, looks_[run.font].style, scene_.paints.at(run.paint));
  const double fine = canvas.subpixel && (cache.takesPhases() || !canvas.keepsAxes) ? GlyphCache::kPhases : 1;
  // A level or plumb baseline sits on whole pixels, which keeps the strokes along it sharp.
  const bool runsDown = transformOf(run.font, 0).xx == 0;
  const Position steps{canvas.keepsAxes && runsDown ? 1 : fine, canvas.keepsAxes && !runsDown ? 1 : fine};
  const Box reachesClip = grown(clip_, reach);
  for (uint32_t place = run.first; place < run.last; place++) {
    const TextScene::Glyph& glyph = scene_.glyphs.at(place);
    const Position origin = canvas.matrix.apply(glyph.origin);
    const double turn = scene_.turns.empty() ? 0 : scene_.turns.at(place);
    if (canvas.isClipped && !(origin.x > reachesClip.left && origin.x < reachesClip.right &&
                              origin.y > reachesClip.top && origin.y < reachesClip.bottom)) {
      continue;
    }
    if (!mayShow(canvas.horizontal, origin.x, reach) || !mayShow(canvas.vertical, origin.y, reach)) {
      if (!clipped_) noteHiddenGlyph(run, glyph.index, origin, turn);
      continue;
    }
    const auto [x, phaseAcross] = toPixel(origin.x, steps.x);
    const auto [y, phaseDown] = toPixel(origin.y, steps.y);
    const uint32_t index = findPicture(run.font, glyph.index, phaseDown * GlyphCache::kPhases + phaseAcross, turn);
    const Picture& picture = drawing_.pictures[index];
    if (picture.box.empty() || (run.ring.alone && !picture.stroked)) continue;
    addMark({picture.box.moved(x, y), index, run.paint, Level::kText, run.ring}, static_cast<double>(picture.bytes));
  }
}

void TextPainter::addRule(const TextScene::Rule& rule) {
  const Paint& paint = scene_.paints.at(rule.paint);
  const Box shown = rule.box.empty() ? Box{} : admit(paintedBox(rule.box, paint));
  if (!shown.empty()) addMark({rule.box, Mark::kSolid, rule.paint, rule.level}, shown.area());
}

GlyphPicture TextPainter::drawShape(const TextScene::Shape& shape, const Path& path, const Box& box) const {
  GlyphPicture picture;
  picture.fill = path.fill(*library_, scene_.canvas.matrix, box);
  if (shape.strokeWidth > 0) {
    // The pen follows the shape at its full size, about its own start, and is turned and squeezed with it.
    constexpr int32_t kRoom = 1 << 17;
    const Position start = path.start();
    const Affine enlarged = Affine::scaling(stretch_, stretch_) * Affine::shift({-start.x, -start.y});
    const Position place = scene_.canvas.matrix.apply(start);
    Stroke pen;
    pen.radius = std::lround(std::min<double>(shape.strokeWidth * stretch_, kRoom) * 64);
    pen.join = shape.lineJoin;
    picture.stroke = drawTrack(*library_, *path.outline(enlarged, {-kRoom, -kRoom, kRoom, kRoom}).get(), pen,
                               Affine::shift({place.x - box.left, place.y - box.top}) * direction_,
                               [&](const Box& track) { return track.intersection(box.moved(-box.left, -box.top)); });
    picture.stroke.left += box.left;
    picture.stroke.top -= box.top;
    addFill(picture.stroke, picture.fill);
  }
  picture.fill.trim();
  picture.stroke.trim();
  return picture;
}

void TextPainter::addShape(const TextScene::Shape& shape) {
  if (shape.first > shape.last || shape.last > scene_.paths.size()) throw std::out_of_range("A shape has no path");
  const Paint& paint = scene_.paints.at(shape.paint);
  const Path path({scene_.paths.data() + shape.first, size_t{shape.last} - shape.first});
  const Box bounds = path.bounds(scene_.canvas.matrix);
  const double width = shape.strokeWidth * stretch_;
  admit(paintedBox(grown(bounds, width), paint));
  const double reach = shape.lineJoin == FT_STROKER_LINEJOIN_ROUND ? width : kMiterReach * width;
  const Box box = grown(bounds, reach).intersection(sourceOf(window_.intersection(clip_), paint));
  if (box.empty()) return;
  checkPart("A turned or rounded shape", box);
  spend(box.area() * (width > 0 ? 2 : 1));
  openLibrary();
  const uint32_t index = addPicture(
      [this, &shape, path, box] { return std::make_shared<const GlyphPicture>(drawShape(shape, path, box)); });
  const Box ink = drawing_.pictures[index].box;
  if (!ink.empty()) addMark({ink, index, shape.paint, shape.level, shape.ring}, ink.area());
}

void TextPainter::addTurnedImage(const TextScene::ImageBox& imageBox) {
  const RgbaImage& image = scene_.images[imageBox.image];
  const Affine& map = imageBox.map;
  // A large image is first averaged down to twice its drawn size, which the warp then needs few samples of.
  const auto side = [](uint32_t own, double x, double y) {
    return static_cast<int32_t>(std::min<double>(own, 1 + 2 * std::sqrt(x * x + y * y)));
  };
  const Box reduced{0, 0, side(image.width, map.xx, map.yx), side(image.height, map.xy, map.yy)};
  const Warp warp(reduced, map * Affine::scaling(1.0 / reduced.right, 1.0 / reduced.bottom), Enlarging::kSmooth);
  const Box shown = admit(warp.box());
  if (shown.empty()) return;
  addMark({shown, 0, imageBox.paint, Level::kText}, 4 * shown.area());
  spend(image.width * (image.height + static_cast<double>(reduced.bottom)) + warp.cost(shown));
  drawing_.marks.back().picture = addPicture([this, &image, reduced, warp, shown] {
    const auto checkCancelled = [this] {
      if (control_ != nullptr) control_->throwIfCancelled();
    };
    const Sprite source = scaleImage(image, reduced, reduced, control_);
    return std::make_shared<const GlyphPicture>(GlyphPicture{warp.apply(source, shown, checkCancelled), {}});
  });
}

void TextPainter::addImages() {
  // An icon that is used again at one size is scaled once.
  std::map<std::tuple<uint32_t, size_t, size_t>, uint32_t> scaled;
  for (const TextScene::ImageBox& imageBox : scene_.imageBoxes) {
    const RgbaImage& image = scene_.images.at(imageBox.image);
    static_cast<void>(scene_.paints.at(imageBox.paint));
    const Affine& map = imageBox.map;
    if (!(map.xy == 0 && map.yx == 0 && map.xx >= 0 && map.yy >= 0)) {
      addTurnedImage(imageBox);
      continue;
    }
    const auto edge = [](double position) { return std::floor(position + 0.5); };
    const Box box = Box::around(edge(map.dx), edge(map.dy), edge(map.dx + map.xx), edge(map.dy + map.yy));
    const Box shown = admit(box);
    if (shown.empty()) continue;
    addMark({shown, 0, imageBox.paint, Level::kText}, 4 * shown.area());
    const std::tuple key(imageBox.image, box.width(), box.height());
    const bool whole = shown.area() == box.area();
    const auto known = whole ? scaled.find(key) : scaled.end();
    uint32_t& picture = drawing_.marks.back().picture;
    if (known != scaled.end() && drawing_.pictures[known->second].held) {
      picture = known->second;
      continue;
    }
    spend(image.width * (image.height + static_cast<double>(shown.height())));
    picture = addPicture([this, &image, box, shown] {
      return std::make_shared<const GlyphPicture>(GlyphPicture{scaleImage(image, box, shown, control_), {}});
    });
    if (whole) scaled[key] = picture;
  }
}

void TextPainter::addMarks() {
  auto rule = scene_.rules.begin();
  auto shape = scene_.shapes.begin();
  const auto addOthersUpTo = [&](uint32_t glyph) {
    for (; rule != scene_.rules.end() && rule->glyph <= glyph; ++rule) addRule(*rule);
    for (; shape != scene_.shapes.end() && shape->glyph <= glyph; ++shape) addShape(*shape);
  };
  for (const TextScene::Run& run : scene_.runs) {
    addOthersUpTo(run.first);
    addRun(run);
  }
  addOthersUpTo(UINT32_MAX);
  addImages();
}

}  // namespace ftn
