#pragma once

#include <ft2build.h>
#include FT_FREETYPE_H

#include <functional>
#include <map>
#include <memory>
#include <string>
#include <variant>
#include <vector>

#include "font/font_file.h"
#include "font/library.h"
#include "font/varied_metrics.h"

namespace ftn {

/// A face as a value. It is safe to copy to another thread, and outlives the face that it came from.
struct FaceRecipe {
  std::shared_ptr<const FontFile> file;
  /// AFM or PFM data, in the order of attaching.
  std::vector<std::shared_ptr<const Bytes>> attachments;
  /// A named instance counted from 1, or 0.
  FT_UInt instance = 0;
  /// Design coordinates in 16.16, one an axis. Empty for the default or for the named instance.
  std::vector<FT_Fixed> coordinates;
  /// An index into the face's charmaps, or -1 for FreeType's choice.
  int charmap = -1;
  /// The face's own stem darkening, or -1 for its driver's.
  int stemDarkening = -1;
};

/// The render mode that stands for "load only".
constexpr int kNoRender = -1;

/// Owns an FT_Face, and keeps its library and its bytes alive.
class Face {
 public:
  Face(std::shared_ptr<Library> library, const FaceRecipe& recipe);
  /// Opens the recipe in a library of its own: the way for work on another thread.
  Face(const LibrarySettings& settings, const FaceRecipe& recipe) : Face(std::make_shared<Library>(settings), recipe) {}
  ~Face();
  Face(const Face&) = delete;
  Face& operator=(const Face&) = delete;

  [[nodiscard]] FT_Face get() const { return face_.get(); }
  FT_Face operator->() const { return face_.get(); }
  [[nodiscard]] Library& library() const { return *library_; }
  [[nodiscard]] const std::shared_ptr<Library>& sharedLibrary() const { return library_; }
  [[nodiscard]] const std::string& label() const { return recipe_.file->label; }
  [[nodiscard]] const std::string& driver() const { return driver_; }
  /// What makes an equal face. Size and transform are no part of it.
  [[nodiscard]] const FaceRecipe& recipe() const { return recipe_; }
  /// Changes whenever the recipe does, so that caches can tell when they are stale.
  [[nodiscard]] uint32_t revision() const { return revision_; }

  /// Throws "Cannot ACTION FONT: CAUSE" unless `code` is zero. `action` ends in "of", "to" or the like.
  void check(FT_Error code, std::string_view action) const {
    if (code != FT_Err_Ok) library_->fail(code, std::string(action) + " " + label());
  }

  void attach(std::shared_ptr<const Bytes> metrics);
  void setCharmap(int index);
  void setStemDarkening(int darkening);

  /// Design coordinates in 16.16; none restore the default. Every size follows.
  void setDesignCoordinates(std::vector<FT_Fixed> coordinates);
  /// Counted from 1; 0 restores the default. Every size follows.
  void setNamedInstance(FT_UInt instance);
  /// Normalized coordinates in 16.16. Every size follows.
  void setNormalizedCoordinates(std::vector<FT_Fixed> coordinates);
  /// The masters' shares in 16.16, for an Adobe multiple masters font. Every size follows.
  void setWeightVector(std::vector<FT_Fixed> weights);
  /// The current normalized coordinates in 16.16; empty for a font that does not vary.
  [[nodiscard]] std::vector<FT_Fixed> normalizedCoordinates() const;
  /// The current design coordinates in 16.16; empty for a font that does not vary.
  [[nodiscard]] std::vector<FT_Fixed> designCoordinates() const;

  /// Sets the active size. A failure leaves it as it was.
  void requestSize(FT_Size_RequestRec request);
  /// The em's size in pixels, rounded to 1/64.
  void setPixelSize(double pixels);
  void selectStrike(int index);
  [[nodiscard]] bool hasSize(FT_Size size) const { return sizes_.count(size) != 0; }
  /// Throws unless the active size is set.
  void requireSize(std::string_view action) const;
  /// Forgets and frees a size that FT_New_Size made.
  void doneSize(FT_Size size);

  /// The glyph of a character code in the selected charmap, or 0.
  [[nodiscard]] uint32_t charIndex(uint32_t code) const {
    const FT_UInt index = FT_Get_Char_Index(get(), code);
    // Symbol fonts keep their 8-bit codes at U+F000, where Windows and HarfBuzz look too.
    const bool symbol =
        index == 0 && code <= 0xFF && face_->charmap != nullptr && face_->charmap->encoding == FT_ENCODING_MS_SYMBOL;
    return symbol ? FT_Get_Char_Index(get(), 0xF000 + code) : index;
  }
  /// Throws std::out_of_range for an index that the font lacks.
  void checkGlyphIndex(uint32_t index) const;
  /// Loads into the slot, and renders in `mode` unless that is kNoRender. Enforces maxBitmapPixels.
  /// The slot is valid until the next load.
  FT_GlyphSlot loadGlyph(uint32_t index, FT_Int32 flags, int mode = kNoRender);

  /// The face's one object of type T, made from the face on first use and destroyed before the face is closed.
  template <typename T>
  T& companion() {
    std::shared_ptr<void>& slot = companions_[&kCompanionKey<T>];
    if (!slot) slot = std::make_shared<T>(*this);
    return *static_cast<T*>(slot.get());
  }

 private:
  template <typename T>
  static inline char kCompanionKey = 0;

  /// A request, or the index of a strike.
  using SizeChoice = std::variant<FT_Size_RequestRec, int>;

  void vary(const std::function<FT_Error()>& change);
  FT_Error applySize(SizeChoice choice);
  void chooseSize(const SizeChoice& choice);
  void restoreSize();
  void refreshSizes();
  [[nodiscard]] std::string describeStrikes() const;
  [[noreturn]] void failGlyph(FT_Error code, const char* verb, uint32_t index) const;
  void checkSlotSize(uint32_t index) const;

  std::shared_ptr<Library> library_;
  FaceRecipe recipe_;
  OwnedFace face_;
  std::string driver_;
  std::optional<VariedMetrics> defaultMetrics_;
  std::map<FT_Size, SizeChoice> sizes_;
  std::map<const void*, std::shared_ptr<void>> companions_;
  uint32_t revision_ = 0;
};

}  // namespace ftn
