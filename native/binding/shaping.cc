// HarfBuzz, and the measures that layout needs. A font is four arguments: face, coordinates, size and load flags.
#include <algorithm>
#include <array>

#include "binding/areas.h"
#include "binding/snapshot.h"
#include "text/line_metrics.h"
#include "text/script_runs.h"
#include "text/shaper.h"

namespace ftn {
namespace {

using Coordinates = Span<const int32_t>;

TextFont& fontOf(Face& face, Coordinates coordinates, double size, int32_t loadFlags) {
  return face.companion<Shaper>().font(textFontKey(face, coordinates, size, loadFlags));
}

double shapeRun(Context& context, Face& face, Coordinates coordinates, double size, int32_t loadFlags,
                const std::u16string& text, uint32_t offset, uint32_t start, uint32_t end, uint32_t direction,
                uint32_t script, const std::string& language, Span<const uint32_t> features, bool forLayout,
                Span<double> out, uint32_t outStart) {
  constexpr std::array kDirections{HB_DIRECTION_INVALID, HB_DIRECTION_LTR, HB_DIRECTION_RTL, HB_DIRECTION_TTB,
                                   HB_DIRECTION_BTT};
  requireType(start <= end && end <= text.size() && outStart <= out.size() && direction < kDirections.size() &&
              script <= HB_TAG_MAX_SIGNED);
  const ShapeRequest request{
      text,     start,    end,      offset, kDirections[direction], static_cast<hb_script_t>(script),
      language, features, forLayout};
  auto& shaper = face.companion<Shaper>();
  const size_t count = shaper.shape(textFontKey(face, coordinates, size, loadFlags), size, request,
                                    {out.data() + outStart, out.size() - outStart});
  context.results()[0] =
      static_cast<double>(std::find(kDirections.begin(), kDirections.end(), shaper.direction()) - kDirections.begin());
  return static_cast<double>(count);
}

bool textFontHas(Context& /*context*/, Face& face, Coordinates coordinates, double size, int32_t loadFlags,
                 uint32_t character) {
  hb_codepoint_t glyph = 0;
  return hb_font_get_nominal_glyph(fontOf(face, coordinates, size, loadFlags).get(), character, &glyph) != 0;
}

void textLineMetrics(Context& context, Face& face, Coordinates coordinates, double size, int32_t loadFlags,
                     uint32_t source) {
  requireType(source <= static_cast<uint32_t>(MetricsSource::kWin));
  const LineMetrics metrics =
      lineMetrics(fontOf(face, coordinates, size, loadFlags), size, static_cast<MetricsSource>(source));
  const std::array values{metrics.ascent, metrics.descent, metrics.gap};
  std::copy(values.begin(), values.end(), context.results().begin());
}

bool textGlyphBox(Context& context, Face& face, Coordinates coordinates, double size, int32_t loadFlags, double bold,
                  double slant, uint32_t glyph) {
  const std::optional<InkBox> box = fontOf(face, coordinates, size, loadFlags).inkBox(glyph, size, {bold, slant});
  if (!box) return false;
  const std::array sides{box->xMin, box->yMin, box->xMax, box->yMax};
  std::copy(sides.begin(), sides.end(), context.results().begin());
  return true;
}

bool textGlyphIsPicture(Context& /*context*/, Face& face, Coordinates coordinates, double size, int32_t loadFlags,
                        uint32_t glyph) {
  return fontOf(face, coordinates, size, loadFlags).isPicture(glyph);
}

Napi::Value textGlyphOutline(Context& context, Face& face, Coordinates coordinates, double size, int32_t loadFlags,
                             double bold, double slant, uint32_t glyph) {
  TextFont& font = fontOf(face, coordinates, size, loadFlags);
  std::optional<Outline> outline = font.outline(glyph, size, {bold, slant});
  if (!outline) return context.env().Null();
  const Napi::Value packed = outlineToJs(context, *outline->get());
  context.results()[0] = font.faceScale(size);
  return packed;
}

std::vector<uint32_t> findScriptRuns(Context& /*context*/, const std::u16string& text) { return scriptRuns(text); }

}  // namespace

void exportShaping(Exports& exports) {
  exports.add<shapeRun>("shapeRun");
  exports.add<textFontHas>("textFontHas");
  exports.add<textLineMetrics>("textLineMetrics");
  exports.add<textGlyphBox>("textGlyphBox");
  exports.add<textGlyphIsPicture>("textGlyphIsPicture");
  exports.add<textGlyphOutline>("textGlyphOutline");
  exports.add<findScriptRuns>("scriptRuns");
}

}  // namespace ftn
