#pragma once

#include <algorithm>
#include <vector>

#include "font/outline.h"

namespace ftn {

/// One outline that covers all of `parts`. Each is made to run clockwise, so that none cancels another.
inline Outline joinOutlines(std::vector<Outline> parts) {
  size_t points = 0;
  size_t contours = 0;
  for (Outline& part : parts) {
    points += static_cast<size_t>(part.get()->n_points);
    contours += static_cast<size_t>(part.get()->n_contours);
  }
  Outline joined(points, contours);
  const FT_Outline& whole = *joined.get();
  points = contours = 0;
  for (Outline& part : parts) {
    FT_Outline& view = *part.get();
    if (FT_Outline_Get_Orientation(&view) == FT_ORIENTATION_POSTSCRIPT) FT_Outline_Reverse(&view);
    std::copy_n(view.points, view.n_points, whole.points + points);
    std::copy_n(view.tags, view.n_points, whole.tags + points);
    for (int i = 0; i < view.n_contours; i++) {
      whole.contours[contours++] = static_cast<uint16_t>(points + view.contours[i]);
    }
    points += static_cast<size_t>(view.n_points);
  }
  return joined;
}

}  // namespace ftn
