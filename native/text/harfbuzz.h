// Ownership of HarfBuzz's objects.
#pragma once

#include <hb.h>

#include <memory>

namespace ftn {

struct HarfBuzzCloser {
  void operator()(hb_blob_t* blob) const { hb_blob_destroy(blob); }
  void operator()(hb_buffer_t* buffer) const { hb_buffer_destroy(buffer); }
  void operator()(hb_face_t* face) const { hb_face_destroy(face); }
  void operator()(hb_font_t* font) const { hb_font_destroy(font); }
  void operator()(hb_font_funcs_t* functions) const { hb_font_funcs_destroy(functions); }
};

/// One reference to a HarfBuzz object.
template <typename T>
using HarfBuzz = std::unique_ptr<T, HarfBuzzCloser>;

}  // namespace ftn
