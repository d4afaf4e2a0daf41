#include "text/line_metrics.h"

#include <hb-ot.h>

#include <algorithm>
#include <cmath>

namespace ftn {
namespace {

/// A table's bytes as the file has them. FreeType's copies are changed by the variation of the user's face.
class Table {
 public:
  Table(hb_font_t* font, hb_tag_t tag) : blob_(hb_face_reference_table(hb_font_get_face(font), tag)) {}

  /// 0 past the end.
  [[nodiscard]] int unsignedAt(unsigned offset) const {
    unsigned length = 0;
    const char* data = hb_blob_get_data(blob_.get(), &length);
    if (offset + 2 > length) return 0;
    return static_cast<uint8_t>(data[offset]) * 256 + static_cast<uint8_t>(data[offset + 1]);
  }
  [[nodiscard]] int signedAt(unsigned offset) const { return static_cast<int16_t>(unsignedAt(offset)); }

 private:
  HarfBuzz<hb_blob_t> blob_;
};

constexpr unsigned kHheaAscender = 4;
constexpr unsigned kFsSelection = 62;
constexpr unsigned kTypoAscender = 68;
constexpr unsigned kWinAscent = 74;
constexpr int kUseTypoMetrics = 1 << 7;

/// In font units.
LineMetrics tableMetrics(hb_font_t* font, MetricsSource source) {
  const auto varied = [font](int value, hb_ot_metrics_tag_t tag) {
    return value + static_cast<double>(hb_ot_metrics_get_variation(font, tag));
  };
  const bool hhea = source == MetricsSource::kHhea;
  const Table table(font, hhea ? HB_TAG('h', 'h', 'e', 'a') : HB_TAG('O', 'S', '/', '2'));
  if (source == MetricsSource::kAuto) {
    const bool typo = (table.unsignedAt(kFsSelection) & kUseTypoMetrics) != 0;
    return tableMetrics(font, typo ? MetricsSource::kTypo : MetricsSource::kHhea);
  }
  if (source == MetricsSource::kWin) {
    return {varied(table.unsignedAt(kWinAscent), HB_OT_METRICS_TAG_HORIZONTAL_CLIPPING_ASCENT),
            varied(table.unsignedAt(kWinAscent + 2), HB_OT_METRICS_TAG_HORIZONTAL_CLIPPING_DESCENT), 0};
  }
  const unsigned first = hhea ? kHheaAscender : kTypoAscender;
  // Some fonts give the descender the wrong sign.
  return {varied(table.signedAt(first), HB_OT_METRICS_TAG_HORIZONTAL_ASCENDER),
          std::abs(varied(table.signedAt(first + 2), HB_OT_METRICS_TAG_HORIZONTAL_DESCENDER)),
          varied(table.signedAt(first + 4), HB_OT_METRICS_TAG_HORIZONTAL_LINE_GAP)};
}

LineMetrics scaled(const LineMetrics& metrics, double factor) {
  return {metrics.ascent * factor, metrics.descent * factor, std::max(metrics.gap, 0.0) * factor};
}

template <typename Metrics>
LineMetrics fromFreeType(const Metrics& metrics) {
  const auto ascent = static_cast<double>(metrics.ascender);
  const double descent = std::abs(static_cast<double>(metrics.descender));
  return {ascent, descent, static_cast<double>(metrics.height) - ascent - descent};
}

}  // namespace

LineMetrics lineMetrics(TextFont& font, double size, MetricsSource source) {
  for (const MetricsSource choice : {source, MetricsSource::kHhea, MetricsSource::kTypo, MetricsSource::kWin}) {
    const LineMetrics metrics = tableMetrics(font.get(), choice);
    if (metrics.ascent + metrics.descent > 0) {
      return scaled(metrics, size / hb_face_get_upem(hb_font_get_face(font.get())));
    }
  }
  FT_Face face = font.face().get();
  const LineMetrics metrics = FT_IS_SCALABLE(face)
                                  ? scaled(fromFreeType(*face), size / std::max<int>(face->units_per_EM, 1))
                                  : scaled(fromFreeType(face->size->metrics), font.faceScale(size) / 64);
  // A font that says nothing gets the usual split of the em.
  return metrics.ascent + metrics.descent > 0 ? metrics : LineMetrics{size * 0.8, size * 0.2, 0};
}

}  // namespace ftn
