#pragma once

#include <cstdint>

#include "text/text_font.h"

namespace ftn {

/// Which of an SFNT's sets of vertical metrics is wanted.
enum class MetricsSource : uint8_t { kAuto, kHhea, kTypo, kWin };

/// In pixels. The descent counts downwards.
struct LineMetrics {
  double ascent = 0;
  double descent = 0;
  double gap = 0;
};

/// A set that the font lacks or leaves at zero gives way to one that it has.
LineMetrics lineMetrics(TextFont& font, double size, MetricsSource source);

}  // namespace ftn
