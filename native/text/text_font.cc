#include "text/text_font.h"

#include FT_BBOX_H
#include <hb-ft.h>
#include <hb-ot.h>

#include <algorithm>
#include <cmath>
#include <new>
#include <utility>

#include "text/mac_charmap.h"

namespace ftn {
namespace {

constexpr double kLargestSize = 65535;

/// The smallest strike that reaches the size, or else the largest.
int bestStrike(FT_Face face, FT_Pos size) {
  int best = 0;
  for (int i = 1; i < face->num_fixed_sizes; i++) {
    const FT_Pos held = face->available_sizes[best].y_ppem;
    const FT_Pos other = face->available_sizes[i].y_ppem;
    if (held < size ? other > held : other >= size && other < held) best = i;
  }
  return best;
}

/// The pixels per em at which the private face is set.
double faceSizeOf(FT_Face face, const TextFontKey& key) {
  if (key.hintedSize != 0) return static_cast<double>(key.hintedSize) / 64;
  if (key.strike >= 0 && key.strike < face->num_fixed_sizes) {
    return std::clamp(static_cast<double>(face->available_sizes[key.strike].y_ppem) / 64, 1.0, kLargestSize);
  }
  // At a pixel for each font unit, outlines lose nothing to rounding.
  return std::clamp<double>(face->units_per_EM, 256, 16384);
}

}  // namespace

TextFontKey textFontKey(const Face& face, Span<const int32_t> coordinates, double size, FT_Int32 loadFlags) {
  if (!(size > 0 && size <= kLargestSize)) throw std::out_of_range("The size of text is out of range");
  TextFontKey key;
  key.coordinates.assign(coordinates.begin(), coordinates.end());
  const FT_Long fixedSize = std::lround(size * 64);
  if (!FT_IS_SCALABLE(face.get())) {
    key.strike = bestStrike(face.get(), fixedSize);
  } else if ((loadFlags & FT_LOAD_NO_HINTING) == 0 && fixedSize >= 32) {
    key.loadFlags = loadFlags;
    key.hintedSize = fixedSize;
  }
  return key;
}

TextFont::TextFont(const Face& source, hb_face_t* tables, TextFontKey key)
    : source_(source), key_(std::move(key)), faceSize_(faceSizeOf(source.get(), key_)) {
  // Colour strikes are pictures to be scaled, whose advances are those of hmtx. Other strikes have their own.
  const bool scalesFreely = FT_IS_SCALABLE(source.get()) || FT_HAS_COLOR(source.get());
  if (FT_IS_SFNT(source.get()) && scalesFreely && key_.hintedSize == 0) {
    useOwnFunctions(tables);
  } else {
    useFreeType();
  }
  font_ = withMacCharmap(std::move(font_), source.get());
  if (font_.get() == hb_font_get_empty()) throw std::bad_alloc();
}

void TextFont::useOwnFunctions(hb_face_t* tables) {
  font_.reset(hb_font_create(tables));
  unitsPerEm_ = hb_face_get_upem(tables);
  if (key_.coordinates.empty()) return;
  std::vector<float> design;
  design.reserve(key_.coordinates.size());
  for (const FT_Fixed coordinate : key_.coordinates) design.push_back(static_cast<float>(coordinate) / 65536);
  hb_font_set_var_coords_design(get(), design.data(), static_cast<unsigned>(design.size()));
}

void TextFont::useFreeType() {
  font_.reset(hb_ft_font_create(face().get(), nullptr));
  hb_ft_font_set_load_flags(get(), loadFlags());
  unitsPerEm_ = faceSize_ * 64;
  // HarfBuzz works the scale out from font units, which a bitmap font lacks.
  const FT_Size_Metrics& metrics = face()->size->metrics;
  if (key_.strike >= 0 && metrics.y_ppem == std::lround(faceSize_)) {
    hb_font_set_scale(get(), metrics.x_ppem * 64, metrics.y_ppem * 64);
  }
}

FT_Int32 TextFont::loadFlags() const {
  return key_.strike >= 0 ? FT_LOAD_COLOR : key_.loadFlags | FT_LOAD_NO_BITMAP | FT_LOAD_NO_SVG;
}

Face& TextFont::face() {
  if (face_) return *face_;
  FaceRecipe recipe = source_.recipe();
  recipe.instance = 0;
  recipe.coordinates = key_.coordinates;
  // Text is Unicode, whichever map the user has chosen for character codes.
  recipe.charmap = -1;
  auto opened = std::make_unique<Face>(source_.sharedLibrary(), recipe);
  // Straight through FreeType, because maxPixelSize is about the user's size and not about this one.
  const FT_Long size = std::lround(faceSize_ * 64);
  FT_Size_RequestRec request{FT_SIZE_REQUEST_TYPE_NOMINAL, size, size, 0, 0};
  opened->check(
      key_.strike >= 0 ? FT_Select_Size(opened->get(), key_.strike) : FT_Request_Size(opened->get(), &request),
      "set the size of");
  face_ = std::move(opened);
  return *face_;
}

bool TextFont::isPicture(uint32_t glyph) const {
  if (key_.strike >= 0) return true;
  hb_face_t* tables = hb_font_get_face(get());
  if (!FT_HAS_COLOR(source_.get())) return false;
  return hb_ot_color_glyph_has_paint(tables, glyph) != 0 ||
         hb_ot_color_glyph_get_layers(tables, glyph, 0, nullptr, nullptr) != 0 ||
         hb_blob_get_length(HarfBuzz<hb_blob_t>(hb_ot_color_glyph_reference_png(get(), glyph)).get()) != 0;
}

std::optional<Outline> TextFont::outline(uint32_t glyph, double size, const Synthesis& synthesis) {
  if (key_.strike >= 0) return std::nullopt;
  FT_GlyphSlot slot = face().loadGlyph(glyph, loadFlags());
  if (slot->format != FT_GLYPH_FORMAT_OUTLINE || slot->outline.n_points == 0) return std::nullopt;
  Outline outline(slot->outline);
  if (synthesis.bold > 0) {
    const double strength = std::min(synthesis.bold / faceScale(size), faceSize_);
    // An outline that encloses nothing has no outside to grow towards, and stays as it is.
    static_cast<void>(FT_Outline_Embolden(outline.get(), std::lround(strength * 64)));
  }
  if (std::abs(synthesis.slant) > 0) {
    const FT_Matrix shear{0x10000, std::lround(std::clamp(synthesis.slant, -2.0, 2.0) * 0x10000), 0, 0x10000};
    FT_Outline_Transform(outline.get(), &shear);
  }
  return outline;
}

std::optional<InkBox> TextFont::inkBox(uint32_t glyph, double size, const Synthesis& synthesis) {
  if (key_.strike >= 0) return bitmapBox(glyph, size);
  if (isPicture(glyph)) return colorBox(glyph, size, synthesis);
  std::optional<Outline> shape = outline(glyph, size, synthesis);
  if (!shape) return std::nullopt;
  FT_BBox box{};
  face().check(FT_Outline_Get_BBox(shape->get(), &box), "measure a glyph of");
  if (box.xMin >= box.xMax || box.yMin >= box.yMax) return std::nullopt;
  const auto pixels = [unit = faceScale(size) / 64](FT_Pos value) { return static_cast<double>(value) * unit; };
  return InkBox{pixels(box.xMin), pixels(box.yMin), pixels(box.xMax), pixels(box.yMax)};
}

std::optional<InkBox> TextFont::colorBox(uint32_t glyph, double size, const Synthesis& synthesis) const {
  // Colour glyphs are never hinted, and HarfBuzz's FreeType functions do not measure them.
  const TextFont unhinted(source_, hb_font_get_face(get()), {key_.coordinates});
  hb_glyph_extents_t extents{};
  if (hb_font_get_glyph_extents(unhinted.get(), glyph, &extents) == 0 || extents.width <= 0) return std::nullopt;
  const double unit = unhinted.scale(size);
  const double top = extents.y_bearing * unit;
  const double bottom = top + extents.height * unit;
  const double left = extents.x_bearing * unit;
  const auto [leftShift, rightShift] = std::minmax({top * synthesis.slant, bottom * synthesis.slant});
  return InkBox{left + leftShift, bottom, left + extents.width * unit + rightShift, top};
}

std::optional<InkBox> TextFont::bitmapBox(uint32_t glyph, double size) {
  face().checkGlyphIndex(glyph);
  // A strike may leave out glyphs, such as the space.
  if (FT_Load_Glyph(face().get(), glyph, FT_LOAD_COLOR | FT_LOAD_BITMAP_METRICS_ONLY) != FT_Err_Ok) return std::nullopt;
  const FT_GlyphSlotRec& slot = *face()->glyph;
  if (slot.format != FT_GLYPH_FORMAT_BITMAP || slot.bitmap.width == 0 || slot.bitmap.rows == 0) return std::nullopt;
  const double unit = faceScale(size);
  const double left = slot.bitmap_left * unit;
  const double top = slot.bitmap_top * unit;
  return InkBox{left, top - slot.bitmap.rows * unit, left + slot.bitmap.width * unit, top};
}

}  // namespace ftn
