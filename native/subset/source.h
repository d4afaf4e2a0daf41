#pragma once

#include <hb.h>

#include <string>
#include <string_view>

#include "base/span.h"
#include "shape/harfbuzz.h"

namespace ftn::subset {

/// A font to cut. It never changes, so any number of threads can cut it at once.
class Source {
 public:
  /// `sfnt` is a font or a collection without wrapping. With `manyCuts` it is preprocessed, which takes as long as
  /// cutting out everything and makes each later cut quicker. Throws a FreeTypeError for a font that is cut short.
  Source(Bytes sfnt, unsigned index, std::string label, bool manyCuts);
  Source(const Source&) = delete;
  Source& operator=(const Source&) = delete;
  ~Source() = default;

  /// The tables as the file has them.
  [[nodiscard]] hb_face_t* original() const { return original_.get(); }
  /// What the subsetter is given. A symbol character map is labelled as Unicode here, the only kind that it cuts.
  [[nodiscard]] hb_face_t* prepared() const { return prepared_.get(); }
  [[nodiscard]] bool isSymbol() const { return isSymbol_; }
  [[nodiscard]] size_t size() const { return bytes_.size(); }

  /// Throws the FreeTypeError for a font that cannot be cut.
  [[noreturn]] void refuse(std::string_view cause) const;

 private:
  void checkDirectory(unsigned index) const;

  Bytes bytes_;
  std::string label_;
  HarfBuzz<hb_face_t> original_;
  HarfBuzz<hb_face_t> prepared_;
  bool isSymbol_ = false;
};

}  // namespace ftn::subset
