// HarfBuzz, and the measures that layout needs.
#include <algorithm>
#include <array>
#include <cstring>

#include "binding/areas.h"
#include "binding/flat_record.h"
#include "binding/output.h"
#include "shape/characters.h"
#include "shape/font/metrics.h"
#include "shape/script_runs.h"
#include "shape/shaper.h"

namespace ftn {

template <typename Field>
void listFields(ShapedGlyph& glyph, Field& field) {
  field("glyph", glyph.glyph);
  field("cluster", glyph.cluster);
  field("unsafeToBreak", glyph.unsafeToBreak);
  field("xAdvance", glyph.xAdvance);
  field("yAdvance", glyph.yAdvance);
  field("xOffset", glyph.xOffset);
  field("yOffset", glyph.yOffset);
}

template <typename Field>
void listFields(CharacterGlyph& character, Field& field) {
  field("glyph", character.glyph);
  field("advanceChange", character.advanceChange);
  field("xOffset", character.xOffset);
  field("yOffset", character.yOffset);
}

template <typename Field>
void listFields(LineMetrics& metrics, Field& field) {
  field("ascent", metrics.ascent);
  field("descent", metrics.descent);
  field("gap", metrics.gap);
}

template <typename Field>
void listFields(DecorationMetrics& metrics, Field& field) {
  field("underlineTop", metrics.underlineTop);
  field("underlineThickness", metrics.underlineThickness);
  field("strikeoutTop", metrics.strikeoutTop);
  field("strikeoutThickness", metrics.strikeoutThickness);
  field("xHeight", metrics.xHeight);
  field("capHeight", metrics.capHeight);
}

namespace {

using Coordinates = Span<const int32_t>;
using Words = Span<const uint32_t>;

constexpr std::array kDirections{HB_DIRECTION_INVALID, HB_DIRECTION_LTR, HB_DIRECTION_RTL, HB_DIRECTION_TTB,
                                 HB_DIRECTION_BTT};

/// The numbers of one call of shapeRun.
struct RunRecord {
  int64_t face = 0;
  int32_t loadFlags = 0;
  ShapeRequest request;
  /// A place in kDirections.
  size_t direction = 0;
  bool forLayout = false;
  bool asColumns = false;
  /// The doubles that the output holds already.
  uint32_t used = 0;
};

template <typename Field>
void listFields(RunRecord& run, Field& field) {
  field("face", run.face);
  field("size", run.request.size);
  field("loadFlags", run.loadFlags);
  field("offset", run.request.offset);
  field("start", run.request.start);
  field("end", run.request.end);
  field("direction", run.direction, 0, kDirections.size() - 1);
  field("script", run.request.script, 0, HB_TAG_MAX_SIGNED);
  field("forLayout", run.forLayout);
  field("asColumns", run.asColumns);
  field("used", run.used);
}

TextFont& fontOf(Face& face, Coordinates coordinates, double size, int32_t loadFlags) {
  return face.companion<Shaper>().font(textFontKey(face, coordinates, size, loadFlags));
}

/// The room of a glyph in four columns of doubles and two of 32-bit words.
constexpr size_t kColumnDoubles = 5;

/// The arrays of shape()'s result end to end. Sorting records in JavaScript adds a fifth to the `shape` benchmark.
void writeColumns(const ShapedRun& glyphs, double* numbers) {
  const size_t count = glyphs.size();
  for (size_t i = 0; i < count; i++) {
    const ShapedGlyph glyph = glyphs[i];
    numbers[i] = glyph.xAdvance;
    numbers[count + i] = glyph.yAdvance;
    numbers[2 * count + i] = glyph.xOffset;
    numbers[3 * count + i] = glyph.yOffset;
    auto* words = reinterpret_cast<char*>(numbers + 4 * count);
    std::memcpy(words + 4 * i, &glyph.glyph, 4);
    std::memcpy(words + 4 * (count + i), &glyph.cluster, 4);
  }
}

/// A string's units. Most runs are short, and for those it neither asks for the length nor allocates.
class RunText {
 public:
  explicit RunText(Napi::String text) {
    requireType(napi_get_value_string_utf16(text.Env(), text, short_.data(), short_.size(), &length_) == napi_ok);
    if (length_ + 1 == short_.size()) long_ = text;
  }

  [[nodiscard]] std::u16string_view units() const {
    return long_.empty() ? std::u16string_view(short_.data(), length_) : long_;
  }

 private:
  std::array<char16_t, 128> short_{};
  size_t length_ = 0;
  std::u16string long_;
};

double shapeRun(Context& context, RunRecord run, Napi::String string, Napi::Value out,
                std::optional<Coordinates> coordinates, std::optional<Words> features,
                std::optional<std::string> language) {
  const RunText text(string);
  ShapeRequest& request = run.request;
  request.text = text.units();
  requireType(request.start <= request.end && request.end <= request.text.size());
  request.direction = kDirections[run.direction];
  request.purpose = run.forLayout ? ShapePurpose::kLayout : ShapePurpose::kPlain;
  Face& face = context.handles().get<Face>(run.face);
  const TextFontKey key = textFontKey(face, coordinates.value_or(Coordinates()), request.size, run.loadFlags);
  const Typography typography = toTypography(features.value_or(Words()), std::move(language).value_or(std::string()));
  const ShapedRun glyphs = face.companion<Shaper>().shape(key, typography, request);
  const size_t stride = run.asColumns ? kColumnDoubles : fieldCount<ShapedGlyph>();
  const auto room = (run.asColumns ? Output<double>::ofBuffer : Output<double>::ofArray)(context, out, run.used);
  if (glyphs.size() <= room.size() / stride) {
    room.append(glyphs.size() * stride, [&](double* numbers) {
      if (run.asColumns) {
        writeColumns(glyphs, numbers);
      } else {
        for (size_t i = 0; i < glyphs.size(); i++) writeRecord(glyphs[i], numbers + i * stride);
      }
      return glyphs.size() * stride;
    });
  }
  context.results()[0] =
      static_cast<double>(std::find(kDirections.begin(), kDirections.end(), glyphs.direction()) - kDirections.begin());
  return static_cast<double>(glyphs.size());
}

std::vector<double> shapeCharacters(Context& /*context*/, Face& face, Coordinates coordinates, Words features,
                                    std::string language, Words characters) {
  CharacterShaper shaper(face, coordinates, toTypography(features, std::move(language)));
  std::vector<CharacterGlyph> glyphs;
  glyphs.reserve(characters.size());
  for (const uint32_t character : characters) glyphs.push_back(shaper.shape(character));
  return writeRecords(glyphs);
}

std::vector<uint32_t> glyphClosure(Context& /*context*/, Face& face, Coordinates coordinates, Words features,
                                   std::string language, Words characters) {
  return CharacterShaper(face, coordinates, toTypography(features, std::move(language))).closure(characters);
}

/// Leaves in the results what shaping would make of a glyph by itself, in a line or in a column.
void placeGlyph(Context& context, Face& face, Coordinates coordinates, double size, int32_t loadFlags, uint32_t glyph,
                bool upright) {
  face.checkGlyphIndex(glyph);
  const hb_direction_t direction = upright ? HB_DIRECTION_TTB : HB_DIRECTION_LTR;
  TextFont& font = fontOf(face, coordinates, size, loadFlags);
  hb_font_t* source = font.forRun(size, direction);
  hb_glyph_position_t at{};
  hb_font_get_glyph_advance_for_direction(source, glyph, direction, &at.x_advance, &at.y_advance);
  hb_font_subtract_glyph_origin_for_direction(source, glyph, direction, &at.x_offset, &at.y_offset);
  const double scale = font.scale(size);
  writeRecord(ShapedGlyph{glyph, 0, false, at.x_advance * scale, at.y_advance * scale, at.x_offset * scale,
                          at.y_offset * scale},
              context.results().begin());
}

bool textFontHas(Context& /*context*/, Face& face, Coordinates coordinates, double size, int32_t loadFlags,
                 uint32_t character, uint32_t selector) {
  return fontOf(face, coordinates, size, loadFlags).glyphOf(character, selector) != 0;
}

void textDecorationMetrics(Context& context, Face& face, Coordinates coordinates, double size) {
  writeRecord(decorationMetrics(fontOf(face, coordinates, size, FT_LOAD_NO_HINTING), size), context.results().begin());
}

void textLineMetrics(Context& context, Face& face, Coordinates coordinates, double size, int32_t loadFlags,
                     uint32_t source) {
  requireType(source <= static_cast<uint32_t>(MetricsSource::kWin));
  writeRecord(lineMetrics(fontOf(face, coordinates, size, loadFlags), size, static_cast<MetricsSource>(source)),
              context.results().begin());
}

std::vector<uint32_t> findScriptRuns(Context& /*context*/, const std::u16string& text) { return scriptRuns(text); }

}  // namespace

void exportShaping(Exports& exports) {
  exportRecord<RunRecord>(exports, "RunRecord");
  exportRecord<ShapedGlyph>(exports, "ShapedGlyphRecord");
  exportRecord<CharacterGlyph>(exports, "CharacterGlyphRecord");
  exportRecord<LineMetrics>(exports, "LineMetricsRecord");
  exportRecord<DecorationMetrics>(exports, "DecorationMetricsRecord");
  exports.add<shapeRun>("shapeRun");
  exports.add<shapeCharacters>("shapeCharacters");
  exports.add<glyphClosure>("glyphClosure");
  exports.add<textDecorationMetrics>("textDecorationMetrics");
  exports.add<placeGlyph>("placeGlyph");
  exports.add<textFontHas>("textFontHas");
  exports.add<textLineMetrics>("textLineMetrics");
  exports.add<findScriptRuns>("scriptRuns");
}

}  // namespace ftn
