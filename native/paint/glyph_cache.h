#pragma once

#include <list>
#include <map>
#include <memory>
#include <mutex>
#include <unordered_map>
#include <vector>

#include "paint/glyph_picture.h"

namespace ftn {

/// The glyphs of one font that were drawn last, and private faces to draw more with. Any thread may use it,
/// and it outlives the user's face for as long as a job holds it.
class GlyphCache {
 public:
  static constexpr size_t kMaxBytes = size_t{8} << 20;
  /// Positions within a pixel at which a glyph is drawn.
  static constexpr uint32_t kPhases = 4;

  /// The face's cache. A change to the face or its library that alters glyphs starts a new one.
  static std::shared_ptr<GlyphCache> of(Face& face);

  explicit GlyphCache(const Face& face);

  /// One thread's view of the cache, for one variation and style.
  class Reader {
   public:
    Reader(GlyphCache& cache, const std::vector<FT_Fixed>& coordinates, const GlyphStyle& style);
    ~Reader();
    Reader(const Reader&) = delete;
    Reader& operator=(const Reader&) = delete;

    std::shared_ptr<const GlyphPicture> get(uint32_t glyph, uint32_t phase);

   private:
    Face& face();

    GlyphCache& cache_;
    const std::vector<FT_Fixed>& coordinates_;
    const GlyphStyle& style_;
    uint64_t styleId_;
    /// Borrowed at the first miss.
    std::unique_ptr<Face> face_;
  };

  [[nodiscard]] size_t bytes() const;
  /// Whether glyphs gain from being drawn between pixels. Those of a plain bitmap font only blur.
  [[nodiscard]] bool takesPhases() const { return takesPhases_; }
  /// A generous bound, in ems, on the distance from a glyph's origin to its ink.
  [[nodiscard]] double reach() const { return reach_; }

 private:
  /// A style's number, and a glyph's index with its phase.
  using Key = std::pair<uint64_t, uint64_t>;
  struct KeyHash {
    size_t operator()(const Key& key) const {
      return static_cast<size_t>(key.first * 0x9E3779B97F4A7C15U + key.second);
    }
  };
  struct Entry {
    Key key;
    std::shared_ptr<const GlyphPicture> picture;
  };

  uint64_t identify(const std::vector<FT_Fixed>& coordinates, const GlyphStyle& style);
  std::shared_ptr<const GlyphPicture> find(const Key& key);
  void keep(const Key& key, const std::shared_ptr<const GlyphPicture>& picture);

  const LibrarySettings settings_;
  const uint32_t libraryRevision_;
  const FaceRecipe recipe_;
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
  std::vector<std::unique_ptr<Face>> idleFaces_;
};

}  // namespace ftn
