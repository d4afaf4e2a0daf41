#pragma once

#include <ft2build.h>
#include FT_FREETYPE_H

#include <algorithm>

namespace ftn {

/// The pixels per em that a strike stands for, at least 1. Some BDF and PCF fonts state no size, or state points
/// where tenths of a point belong; those go by the height of a line.
inline double strikeEm(const FT_Bitmap_Size& strike) {
  const double stated = static_cast<double>(strike.y_ppem) / 64;
  return std::max(stated * 4 < strike.height ? strike.height : stated, 1.0);
}

}  // namespace ftn
