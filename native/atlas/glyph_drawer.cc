#include "atlas/glyph_drawer.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>
#include <optional>
#include <string>
#include <utility>

#include "base/byte_count.h"
#include "image/compositor.h"

namespace ftn {
namespace {

/// The whole pixels that hold these bounds and the padding. Enforces maxBitmapPixels.
GlyphBox enclose(const Face& face, uint32_t index, const InkBox& ink, const AtlasLook& look) {
  const double left = std::floor(ink.xMin) - look.paddingLeft;
  const double top = std::ceil(ink.yMax) + look.paddingTop;
  const double width = std::ceil(ink.xMax) + look.paddingRight - left;
  const double height = top - (std::floor(ink.yMin) - look.paddingBottom);
  const auto name = [&] { return std::to_string(index) + " of " + face.label(); };
  if (width * height > static_cast<double>(face.library().limits().maxBitmapPixels)) {
    face.library().checkBitmapSize(width, height, "Glyph " + name());
  }
  constexpr double kFarthest = 1 << 24;
  if (std::max({std::abs(left), std::abs(top), width, height}) > kFarthest) {
    throw FreeTypeError(FT_Err_Raster_Overflow, "draw glyph " + name(), "it reaches too far from its origin");
  }
  return {static_cast<int>(left), static_cast<int>(top), static_cast<int>(width), static_cast<int>(height)};
}

/// As in text, synthetic bold widens no mark.
double withBold(const AtlasFont& font, double advance) { return advance != 0 ? advance + font.boldAdvance : 0; }

/// The advance that a gradient spans in text, which rounds those of light hinting to 26.6.
double gradientSpan(const AtlasFont& font, double advance) {
  return withBold(font, font.style.hinting == FT_LOAD_TARGET_LIGHT ? std::round(advance * 64) / 64 : advance);
}

/// Copies RGBA, with `unseen` in the place of each clear pixel.
void copyRow(const uint8_t* from, size_t count, const std::array<uint8_t, 4>& unseen, uint8_t* to) {
  // As words, so that the compiler can do several at once.
  constexpr std::array<uint8_t, 4> kAlpha{0, 0, 0, 255};
  uint32_t alpha = 0;
  uint32_t substitute = 0;
  std::memcpy(&alpha, kAlpha.data(), 4);
  std::memcpy(&substitute, unseen.data(), 4);
  for (size_t at = 0; at < count; at++) {
    uint32_t pixel = 0;
    std::memcpy(&pixel, from + 4 * at, 4);
    pixel = (pixel & alpha) == 0 ? substitute : pixel;
    std::memcpy(to + 4 * at, &pixel, 4);
  }
}

}  // namespace

bool GlyphDrawer::isField(GlyphSource& source, uint32_t index) const {
  return look_.isField && (!look_.mixed || source.kind(index) == GlyphKind::kOutline);
}

MeasuredGlyph GlyphDrawer::measure(GlyphSource& source, const AtlasFont& font, const GlyphRef& ref,
                                   PictureStore* store) const {
  // A larger glyph waits until the limits have been checked.
  constexpr double kLargestStored = 256;
  const uint32_t index = ref.index;
  MeasuredGlyph glyph;
  std::optional<InkBox> ink;
  glyph.isField = isField(source, index);
  if (glyph.isField) {
    GlyphPath path = source.designPath(index);
    glyph.advance = withBold(font, path.advance);
    // The field has faded out by the centres of the outermost pixels.
    const double reach = look_.range / 2 + 0.5;
    ink = path.bounds();
    if (ink) ink = InkBox{ink->xMin - reach, ink->yMin - reach, ink->xMax + reach, ink->yMax + reach};
  } else {
    const bool stored = store != nullptr && source.style().size <= kLargestStored && store->hasRoom();
    GlyphPicture picture;
    const GlyphExtent extent = source.extent(index, control_, stored ? &picture : nullptr);
    glyph.advance = withBold(font, extent.advance);
    glyph.colored = extent.colored;
    if (stored) store->keep(ref.font, index, {std::move(picture), gradientSpan(font, extent.advance)});
    if (!extent.box.empty()) {
      const Box box = paintedBox(extent.box, paint_);
      ink = InkBox{1.0 * box.left, -1.0 * box.bottom, 1.0 * box.right, -1.0 * box.top};
    }
  }
  if (ink) glyph.box = enclose(source.face(), index, *ink, look_);
  return glyph;
}

void GlyphDrawer::draw(GlyphSource& source, const AtlasFont& font, uint32_t index, const GlyphBox& box,
                       const PageView& view) {
  if (isField(source, index)) return drawField(source, index, box, view);
  PictureStore::Kept drawn;
  drawn.advance = gradientSpan(font, source.extent(index, control_, &drawn.picture).advance);
  paint(std::move(drawn), font, box, view);
}

void GlyphDrawer::drawField(GlyphSource& source, uint32_t index, const GlyphBox& box, const PageView& view) {
  GlyphPath path = source.designPath(index);
  if (renderer_ == nullptr) {
    ownRenderer_ = std::make_unique<FieldRenderer>(control_);
    renderer_ = ownRenderer_.get();
  }
  const FieldPlacement placement{path.scale, -static_cast<double>(box.left), static_cast<double>(box.top), look_.range};
  renderer_->renderGlyph(source.face().label(), index, *path.outline.get(), look_.fieldType, placement,
                         {view.pixels, box.width, box.height, view.rowStride, 4, true});
}

void GlyphDrawer::paint(PictureStore::Kept kept, const AtlasFont& font, const GlyphBox& box, const PageView& view) {
  // A mark has no advance for a gradient to span.
  const double start = kept.advance > 0 ? 0 : box.left;
  const double length = kept.advance > 0 ? kept.advance : box.width;
  const Area line = font.style.isSideways() ? Area{font.lineTop - font.lineHeight, 0, font.lineHeight, length}
                                            : Area{start, -font.lineTop, length, font.lineHeight};
  // A colour glyph's edge has no one colour.
  const Box colored = kept.picture.fill.channels == 4 ? kept.picture.fill.box() : Box{};
  const Box frame{box.left, -box.top, box.left + box.width, box.height - box.top};
  pixels_.resize(byteCount(4.0 * box.width * box.height, "A glyph"));
  paintGlyph(std::move(kept.picture), paint_, Fill{Rgba::unpack(look_.background), nullptr}, line, frame, false,
             control_, pixels_.data());
  const Rgba clear = Rgba::unpack(look_.clearColor);
  const std::array<uint8_t, 4> unseen{clear.red, clear.green, clear.blue, 0};
  const size_t width = frame.width();
  for (int32_t y = frame.top; y < frame.bottom; y++) {
    const uint8_t* from = &pixels_[4 * frame.indexOf(frame.left, y)];
    uint8_t* to = view.at(0, y - frame.top);
    copyRow(from, width, unseen, to);
    const Box part = colored.intersection({frame.left, y, frame.right, y + 1});
    if (part.empty()) continue;
    const size_t start = 4 * static_cast<size_t>(part.left - frame.left);
    std::memcpy(to + start, from + start, 4 * part.width());
  }
}

}  // namespace ftn
