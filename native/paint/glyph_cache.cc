#include "paint/glyph_cache.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace ftn {
namespace {

/// About what the list, the index and the allocator spend on an entry beside its pixels.
constexpr size_t kEntryOverhead = 288;
constexpr size_t kMaxStyles = 256;
/// Node's pool has four threads by default, and the main thread draws too.
constexpr size_t kMaxIdleFaces = 5;

struct CacheSlot {
  explicit CacheSlot(Face& /*face*/) {}
  std::shared_ptr<GlyphCache> cache;
};

/// Twice the font's box and more, since variations and colour layers may leave it.
double reachOf(const Face& face) {
  double furthest = 0;
  for (const FT_Pos edge : {face->bbox.xMin, face->bbox.yMin, face->bbox.xMax, face->bbox.yMax}) {
    furthest = std::max(furthest, std::abs(static_cast<double>(edge)));
  }
  return face->units_per_EM == 0 ? 16 : 2 + 2 * furthest / face->units_per_EM;
}

}  // namespace

std::shared_ptr<GlyphCache> GlyphCache::of(Face& face) {
  std::shared_ptr<GlyphCache>& cache = face.companion<CacheSlot>().cache;
  if (!cache || cache->libraryRevision_ != face.library().revision() ||
      cache->recipe_.stemDarkening != face.recipe().stemDarkening) {
    cache = std::make_shared<GlyphCache>(face);
  }
  return cache;
}

GlyphCache::GlyphCache(const Face& face)
    : settings_(face.library().settings()),
      libraryRevision_(face.library().revision()),
      recipe_{face.recipe().file, {}, 0, {}, -1, face.recipe().stemDarkening},
      hasColor_(FT_HAS_COLOR(face.get())),
      takesPhases_(hasColor_ || FT_IS_SCALABLE(face.get())),
      reach_(reachOf(face)) {
  idleFaces_.reserve(kMaxIdleFaces);
}

size_t GlyphCache::bytes() const {
  const std::lock_guard lock(mutex_);
  return bytes_;
}

uint64_t GlyphCache::identify(const std::vector<FT_Fixed>& coordinates, const GlyphStyle& style) {
  std::vector<double> traits{style.color.size,
                             style.color.slant,
                             style.bold,
                             style.strokeWidth,
                             static_cast<double>(style.lineJoin),
                             static_cast<double>(style.loadFlags)};
  traits.insert(traits.end(), coordinates.begin(), coordinates.end());
  // A plain font's glyphs are coverage, which serves every colour.
  if (hasColor_ && style.useColor) {
    const auto [red, green, blue, alpha] = style.color.textColor;
    const auto [depth, nodes, pixels] = style.color.limits;
    for (const uint8_t channel : {red, green, blue, alpha}) traits.push_back(channel);
    traits.insert(traits.end(), {static_cast<double>(style.color.palette), depth, nodes, pixels});
  }
  const std::lock_guard lock(mutex_);
  if (const auto known = styleIds_.find(traits); known != styleIds_.end()) return known->second;
  // No number is given twice, so the entries of a forgotten style just age out.
  if (styleIds_.size() == kMaxStyles) styleIds_.clear();
  return styleIds_[std::move(traits)] = ++lastStyleId_;
}

std::shared_ptr<const GlyphPicture> GlyphCache::find(const Key& key) {
  const std::lock_guard lock(mutex_);
  const auto found = index_.find(key);
  if (found == index_.end()) return nullptr;
  entries_.splice(entries_.begin(), entries_, found->second);
  return found->second->picture;
}

void GlyphCache::keep(const Key& key, const std::shared_ptr<const GlyphPicture>& picture) {
  // One giant would push out everything else.
  if (picture->bytes() > kMaxBytes / 4) return;
  std::list<Entry> added{{key, picture}};
  const std::lock_guard lock(mutex_);
  if (!index_.emplace(key, added.begin()).second) return;
  entries_.splice(entries_.begin(), added);
  bytes_ += picture->bytes() + kEntryOverhead;
  while (bytes_ > kMaxBytes) {
    bytes_ -= entries_.back().picture->bytes() + kEntryOverhead;
    index_.erase(entries_.back().key);
    entries_.pop_back();
  }
}

GlyphCache::Reader::Reader(GlyphCache& cache, const std::vector<FT_Fixed>& coordinates, const GlyphStyle& style)
    : cache_(cache), coordinates_(coordinates), style_(style), styleId_(cache.identify(coordinates, style)) {}

GlyphCache::Reader::~Reader() {
  if (!face_) return;
  const std::lock_guard lock(cache_.mutex_);
  if (cache_.idleFaces_.size() < kMaxIdleFaces) cache_.idleFaces_.push_back(std::move(face_));
}

Face& GlyphCache::Reader::face() {
  if (face_) return *face_;
  std::unique_ptr<Face> face;
  if (const std::lock_guard lock(cache_.mutex_); !cache_.idleFaces_.empty()) {
    face = std::move(cache_.idleFaces_.back());
    cache_.idleFaces_.pop_back();
  }
  if (!face) face = std::make_unique<Face>(cache_.settings_, cache_.recipe_);
  if (face->recipe().coordinates != coordinates_) face->setDesignCoordinates(coordinates_);
  if (FT_IS_SCALABLE(face->get())) face->setPixelSize(style_.color.size);
  face_ = std::move(face);
  return *face_;
}

std::shared_ptr<const GlyphPicture> GlyphCache::Reader::get(uint32_t glyph, uint32_t phase) {
  const Key key{styleId_, uint64_t{glyph} * kPhases + phase};
  std::shared_ptr<const GlyphPicture> picture = cache_.find(key);
  if (picture) return picture;
  picture = std::make_shared<GlyphPicture>(drawGlyph(face(), glyph, static_cast<double>(phase) / kPhases, style_));
  cache_.keep(key, picture);
  return picture;
}

}  // namespace ftn
