#pragma once

#include <array>
#include <list>
#include <map>
#include <memory>
#include <mutex>
#include <unordered_map>
#include <vector>

#include "glyph/glyph_source.h"

namespace ftn {

/// The glyphs of one font that were drawn last, and glyph sources to draw more with. Any thread may use it,
/// and it outlives the user's face for as long as a job holds it.
class GlyphCache {
 public:
  static constexpr size_t kMaxBytes = size_t{8} << 20;
  /// Positions within a pixel, each way, at which a glyph is drawn.
  static constexpr uint32_t kPhases = 4;

  /// The face's cache. A change to the face or its library that alters glyphs starts a new one.
  static std::shared_ptr<GlyphCache> of(Face& face);

  explicit GlyphCache(const Face& face);

  /// One variation and style of the font. It holds no face, so a scene may have any number. Styles that differ in
  /// their transform alone share an id, so that text which turns in every frame adds nothing to the table of styles.
  struct Look {
    std::vector<FT_Fixed> coordinates;
    GlyphStyle style;
    uint64_t id = 0;
  };
  /// Gives a source back to the cache, which must outlive it.
  struct Returner {
    GlyphCache* cache;
    void operator()(GlyphSource* source) const;
  };
  using Loan = std::unique_ptr<GlyphSource, Returner>;

  /// `coordinates` are design coordinates in 16.16, or none.
  Look look(const std::vector<FT_Fixed>& coordinates, const GlyphStyle& style);
  /// The glyph under `transform` in place of the style's, and then `phase % kPhases` steps of kPhases to the right and
  /// `phase / kPhases` down.
  std::shared_ptr<const GlyphPicture> get(const Look& look, uint32_t glyph, const Affine& transform, uint32_t phase,
                                          const JobControl* control = nullptr);
  /// A source for the calling thread alone.
  Loan borrow(const std::vector<FT_Fixed>& coordinates, const GlyphStyle& style);

  /// The bytes of the pictures.
  [[nodiscard]] size_t bytes() const;
  /// The bytes of the pictures and of the sources that wait to be borrowed.
  [[nodiscard]] size_t heldBytes() const;
  /// Whether glyphs gain from being drawn between pixels. Those of a plain bitmap font only blur.
  [[nodiscard]] bool takesPhases() const { return takesPhases_; }
  /// A generous bound, in ems, on the distance from a glyph's origin to its ink.
  [[nodiscard]] double reach() const { return reach_; }

 private:
  struct Key {
    uint64_t look;
    /// The glyph's index with its phase.
    uint64_t glyph;
    /// The bits of the transform's four factors, as floats.
    std::array<uint64_t, 2> transform;
    /// Only for a glyph that uses it, so that most serve text of every colour.
    std::optional<uint32_t> textColor;

    bool operator==(const Key& other) const {
      return look == other.look && glyph == other.glyph && transform[0] == other.transform[0] &&
             transform[1] == other.transform[1] && textColor == other.textColor;
    }
  };
  struct KeyHash {
    size_t operator()(const Key& key) const {
      constexpr uint64_t kMixer = 0x9E3779B97F4A7C15U;
      const uint64_t turn = (key.transform[0] * kMixer + key.transform[1]) * kMixer >> 32;
      return static_cast<size_t>((key.look * kMixer + key.textColor.value_or(0) + turn) * kMixer + key.glyph);
    }
  };
  struct Entry {
    Key key;
    std::shared_ptr<const GlyphPicture> picture;
  };

  std::shared_ptr<const GlyphPicture> find(const Key& key);
  void keep(const Key& key, const std::shared_ptr<const GlyphPicture>& picture);

  const FaceCopy font_;
  const uint32_t libraryRevision_;
  const bool hasColor_;
  const bool takesPhases_;
  const double reach_;

  /// Guards what follows. It is never held while a glyph is drawn.
  mutable std::mutex mutex_;
  std::map<std::vector<double>, uint64_t> styleIds_;
  uint64_t lastStyleId_ = 0;
  /// The latest used first.
  std::list<Entry> entries_;
  std::unordered_map<Key, std::list<Entry>::iterator, KeyHash> index_;
  size_t bytes_ = 0;
  std::vector<std::unique_ptr<GlyphSource>> idleSources_;
};

}  // namespace ftn
