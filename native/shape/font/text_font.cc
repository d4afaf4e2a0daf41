#include "shape/font/text_font.h"

#include FT_ADVANCES_H
#include FT_TRUETYPE_TABLES_H
#include <hb-aat.h>
#include <hb-ft.h>
#include <hb-ot.h>

#include <algorithm>
#include <cmath>
#include <new>
#include <utility>

#include "font/strikes.h"

namespace ftn {
namespace {

constexpr double kLargestSize = 65535;
/// A length in 26.6 that can still be rounded.
constexpr hb_position_t kLongest = 1 << 30;

/// The pixels per em at which the private face is set.
double faceSizeOf(const Face& face, const TextFontKey& key) {
  if (key.hintedSize != 0) return static_cast<double>(key.hintedSize) / 64;
  if (key.strike >= 0 && key.strike < face->num_fixed_sizes) return strikeSize(face, key.strike);
  // At a pixel for each font unit, outlines lose nothing to rounding.
  return std::clamp<double>(face->units_per_EM, 256, 16384);
}

/// Windows 3.1 put Arabic at U+F100 or U+F200 of a symbol map, and said which in the high byte of `fsSelection`.
bool hasArabicFontPage(const Face& face) {
  const auto* os2 = static_cast<const TT_OS2*>(FT_Get_Sfnt_Table(face.get(), FT_SFNT_OS2));
  const int page = os2 != nullptr && os2->version == 0 ? os2->fsSelection >> 8 : 0;
  return page == 0xB2 || page == 0xB3;
}

/// Whether HarfBuzz would find each character where Face::unicodeIndex does. Of a Unicode and a symbol map it would
/// take the symbol map, and it knows few other encodings.
bool harfBuzzReadsCharmap(const Face& face) {
  constexpr FT_Long kVariationSequences = 14;
  bool unicode = false;
  bool symbol = false;
  for (FT_CharMap charmap : Span<FT_CharMap>(face->charmaps, static_cast<size_t>(face->num_charmaps))) {
    // A map without a format is no subtable of cmap: FreeType has made it up from glyph names, or the font is no SFNT.
    const FT_Long format = FT_Get_CMap_Format(charmap);
    if (format < 0 || format == kVariationSequences) continue;
    unicode = unicode || charmap->encoding == FT_ENCODING_UNICODE;
    symbol = symbol || charmap->encoding == FT_ENCODING_MS_SYMBOL;
  }
  return unicode != symbol && !face.recipe().decodedCharmap;
}

HarfBuzz<hb_font_t> withCharmapOf(const Face& face, hb_font_t* font, hb_face_t* tables) {
  struct Charmaps {
    const Face* face;
    /// HarfBuzz's own reading, for a font page, of which FreeType knows nothing.
    HarfBuzz<hb_font_t> paged;
  };
  const auto find = [](hb_font_t* /*font*/, void* data, hb_codepoint_t character, hb_codepoint_t* glyph,
                       void* /*user*/) {
    const Charmaps& maps = *static_cast<const Charmaps*>(data);
    *glyph = maps.face->unicodeIndex(character);
    if (*glyph == 0 && maps.paged) return hb_font_get_nominal_glyph(maps.paged.get(), character, glyph);
    return *glyph != 0 ? 1 : 0;
  };
  auto maps = std::make_unique<Charmaps>(Charmaps{&face, hasArabicFontPage(face) ? openFont(tables, {}) : nullptr});
  return overrideFont(font, std::move(maps), [&](hb_font_funcs_t* functions) {
    hb_font_funcs_set_nominal_glyph_func(functions, find, nullptr, nullptr);
  });
}

hb_position_t toWholePixel(hb_position_t length) { return static_cast<hb_position_t>(std::round(length / 64.0)) * 64; }

/// A hinted font with the vertical metrics of its unhinted self, rounded. For a font that has no such metrics,
/// FreeType makes up others than HarfBuzz does, and hinting would change the length of a column.
HarfBuzz<hb_font_t> withUnhintedColumns(hb_font_t* hinted, const TextFontKey& key) {
  using Unhinted = HarfBuzz<hb_font_t>;
  auto unhinted = std::make_unique<Unhinted>(openFont(hb_font_get_face(hinted), key.coordinates));
  hb_font_set_scale(unhinted->get(), static_cast<int>(key.hintedSize), static_cast<int>(key.hintedSize));
  const auto advance = [](hb_font_t* /*font*/, void* data, hb_codepoint_t glyph, void* /*user*/) {
    return toWholePixel(
        std::clamp(hb_font_get_glyph_v_advance(static_cast<Unhinted*>(data)->get(), glyph), -kLongest, kLongest));
  };
  const auto origin = [](hb_font_t* font, void* data, hb_codepoint_t glyph, hb_position_t* x, hb_position_t* y,
                         void* /*user*/) {
    const hb_bool_t found = hb_font_get_glyph_v_origin(static_cast<Unhinted*>(data)->get(), glyph, x, y);
    *x = hb_font_get_glyph_h_advance(font, glyph) / 2;
    *y = toWholePixel(std::clamp(*y, -kLongest, kLongest));
    return found;
  };
  return overrideFont(hinted, std::move(unhinted), [&](hb_font_funcs_t* functions) {
    hb_font_funcs_set_glyph_v_advance_func(functions, advance, nullptr, nullptr);
    hb_font_funcs_set_glyph_v_origin_func(functions, origin, nullptr, nullptr);
  });
}

}  // namespace

TextFontKey textFontKey(const Face& face, Span<const int32_t> coordinates, double size, FT_Int32 loadFlags) {
  if (!(size > 0 && size <= kLargestSize)) throw std::out_of_range("The size of text is out of range");
  TextFontKey key;
  key.coordinates.assign(coordinates.begin(), coordinates.end());
  if (!FT_IS_SCALABLE(face.get())) {
    key.strike = bestStrike(face, size);
  } else if (isHinted(loadFlags, size)) {
    key.loadFlags = loadFlags;
    key.hintedSize = std::lround(size * 64);
  }
  return key;
}

TextFont::TextFont(const Face& source, hb_face_t* tables, TextFontKey key)
    : source_(source), tables_(tables), key_(std::move(key)), faceSize_(faceSizeOf(source, key_)) {
  // Colour strikes are pictures to be scaled, whose advances are those of hmtx. Other strikes have their own.
  const bool scalesFreely = FT_IS_SCALABLE(source.get()) || FT_HAS_COLOR(source.get());
  if (FT_IS_SFNT(source.get()) && scalesFreely && key_.hintedSize == 0) {
    font_ = openFont(tables, key_.coordinates);
    unitsPerEm_ = hb_face_get_upem(tables);
  } else {
    useFreeType();
  }
  if (!harfBuzzReadsCharmap(source)) font_ = withCharmapOf(face(), get(), tables);
  hasSvg_ = FT_HAS_SVG(source.get());
  tracks_ = hb_aat_layout_has_tracking(tables) != 0;
  // A font of FreeType's sets its face's size anew after any change, so the size for tracking goes to one above it.
  if (tracks_) font_.reset(hb_font_create_sub_font(get()));
  if (get() == hb_font_get_empty()) throw std::bad_alloc();
}

uint32_t TextFont::glyphOf(uint32_t character, uint32_t selector) const {
  hb_codepoint_t glyph = 0;
  const bool found = hb_font_get_glyph(get(), character, selector, &glyph) != 0;
  return found && glyph < static_cast<uint32_t>(source_->num_glyphs) && !isOnlySvg(glyph) ? glyph : 0;
}

bool TextFont::isOnlySvg(uint32_t glyph) const {
  if (!hasSvg_) return false;
  const auto holdsData = [](hb_blob_t* blob) { return hb_blob_get_length(HarfBuzz<hb_blob_t>(blob).get()) > 0; };
  if (hb_ot_color_glyph_has_paint(tables_, glyph) != 0) return false;
  if (hb_ot_color_glyph_get_layers(tables_, glyph, 0, nullptr, nullptr) > 0) return false;
  if (!holdsData(hb_ot_color_glyph_reference_svg(tables_, glyph))) return false;
  // These take in colour bitmaps too.
  hb_glyph_extents_t ink{};
  if (hb_font_get_glyph_extents(get(), glyph, &ink) != 0 && ink.width != 0 && ink.height != 0) return false;
  // A document may cover a range of glyphs that has the space in it.
  hb_codepoint_t space = 0;
  return hb_font_get_nominal_glyph(get(), ' ', &space) == 0 || glyph != space;
}

hb_font_t* TextFont::forRun(double size, hb_direction_t direction) {
  hb_font_t* font = get();
  if (HB_DIRECTION_IS_VERTICAL(direction) && key_.hintedSize != 0 && FT_IS_SFNT(source_.get())) {
    if (!vertical_) vertical_ = withUnhintedColumns(font, key_);
    font = vertical_.get();
  }
  // A CSS pixel counts as a point here, as it does in browsers.
  if (tracks_) hb_font_set_ptem(font, static_cast<float>(size));
  return font;
}

void TextFont::useFreeType() {
  if (FT_IS_VARIATION(face().get())) {
    // FreeType reads HVAR with the first glyph that it loads, and until then rounds the advances of light hinting.
    FT_Fixed advance = 0;
    static_cast<void>(FT_Get_Advance(face().get(), 0, FT_LOAD_NO_SCALE, &advance));
  }
  font_.reset(hb_ft_font_create(face().get(), nullptr));
  if (get() == hb_font_get_empty()) throw std::bad_alloc();
  hb_ft_font_set_load_flags(get(), key_.strike >= 0 ? FT_LOAD_COLOR : hintedLoadFlags(key_.loadFlags));
  unitsPerEm_ = faceSize_ * 64;
  // HarfBuzz works the scale out from font units, which a bitmap font lacks.
  const FT_Size_Metrics& metrics = face()->size->metrics;
  if (key_.strike >= 0 && metrics.y_ppem == std::lround(faceSize_)) {
    hb_font_set_scale(get(), metrics.x_ppem * 64, metrics.y_ppem * 64);
  }
}

Face& TextFont::face() {
  if (face_) return *face_;
  FaceRecipe recipe = source_.recipe();
  recipe.instance = 0;
  recipe.coordinates = key_.coordinates;
  // Text is Unicode, whichever map the user has chosen for character codes.
  recipe.charmap = -1;
  auto opened = std::make_unique<Face>(source_.sharedLibrary(), recipe);
  if (key_.strike >= 0) {
    // Straight through FreeType, because maxPixelSize is about the user's size and not about this one.
    opened->check(FT_Select_Size(opened->get(), key_.strike), "set the size of");
  } else {
    opened->setWorkingSize(faceSize_);
  }
  face_ = std::move(opened);
  return *face_;
}

}  // namespace ftn
