#pragma once

#include <ft2build.h>
#include FT_MULTIPLE_MASTERS_H

#include <memory>

#include "font/face.h"

namespace ftn {

struct VariationAxesCloser {
  FT_Library library;
  void operator()(FT_MM_Var* axes) const { FT_Done_MM_Var(library, axes); }
};

/// A face's axes and named instances. It must not outlive the face.
using VariationAxes = std::unique_ptr<FT_MM_Var, VariationAxesCloser>;

/// Null for a font that does not vary.
inline VariationAxes variationAxes(const Face& face) {
  FT_MM_Var* axes = nullptr;
  if (FT_HAS_MULTIPLE_MASTERS(face.get())) face.check(FT_Get_MM_Var(face.get(), &axes), "read the axes of");
  return {axes, VariationAxesCloser{face.library().get()}};
}

}  // namespace ftn
