#include "glyph/glyph_cache.h"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <utility>

namespace ftn {
namespace {

/// About what the list, the index and the allocator spend on an entry beside its pixels.
constexpr size_t kEntryOverhead = 288;
constexpr size_t kMaxStyles = 256;
/// Node's pool has four threads by default, and the main thread draws too.
constexpr size_t kMaxIdleSources = 5;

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

/// To steps that move no point within an em by more than 1/32 pixel, so that transforms which look alike share
/// pictures.
std::array<float, 4> roundFactors(const Affine& map, const GlyphStyle& style) {
  const double steps = keepsPixels(map) ? 0 : 32 * std::ceil(std::max(style.size + style.strokeWidth, 32.0));
  const auto rounded = [&](double factor) {
    return static_cast<float>(steps == 0 ? factor : std::floor(factor * steps + 0.5) / steps);
  };
  return {rounded(map.xx), rounded(map.xy), rounded(map.yx), rounded(map.yy)};
}

}  // namespace

std::shared_ptr<GlyphCache> GlyphCache::of(Face& face) {
  std::shared_ptr<GlyphCache>& cache = face.companion<CacheSlot>().cache;
  if (!cache || cache->libraryRevision_ != face.library().revision() ||
      cache->font_.recipe.properties != face.recipe().properties) {
    cache = std::make_shared<GlyphCache>(face);
  }
  return cache;
}

GlyphCache::GlyphCache(const Face& face)
    : font_{face.library().settings(), {face.recipe().file, {}, 0, {}, -1, face.recipe().properties, nullptr}},
      libraryRevision_(face.library().revision()),
      hasColor_(FT_HAS_COLOR(face.get())),
      takesPhases_(hasColor_ || FT_IS_SCALABLE(face.get())),
      reach_(reachOf(face)) {
  idleSources_.reserve(kMaxIdleSources);
}

size_t GlyphCache::bytes() const {
  const std::lock_guard lock(mutex_);
  return bytes_;
}

size_t GlyphCache::heldBytes() const {
  const std::lock_guard lock(mutex_);
  size_t held = bytes_;
  for (const auto& source : idleSources_) held += source->face().library().allocator().usage();
  return held;
}

GlyphCache::Look GlyphCache::look(const std::vector<FT_Fixed>& coordinates, const GlyphStyle& style) {
  const auto number = [](auto value) { return static_cast<double>(value); };
  std::vector<double> traits{style.size,
                             style.slant,
                             style.bold,
                             style.strokeWidth,
                             number(style.lineJoin),
                             number(style.hinting),
                             number(coordinates.size())};
  traits.insert(traits.end(), coordinates.begin(), coordinates.end());
  if (hasColor_) {
    const auto [depth, nodes, pixels] = style.limits;
    traits.insert(traits.end(), {number(style.useColor), number(style.palette), depth, nodes, pixels});
  }
  const std::lock_guard lock(mutex_);
  if (const auto known = styleIds_.find(traits); known != styleIds_.end()) return {coordinates, style, known->second};
  // No number is given twice, so the entries of a forgotten style just age out.
  if (styleIds_.size() == kMaxStyles) styleIds_.clear();
  styleIds_[std::move(traits)] = ++lastStyleId_;
  return {coordinates, style, lastStyleId_};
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

void GlyphCache::Returner::operator()(GlyphSource* source) const {
  std::unique_ptr<GlyphSource> owned(source);
  const std::lock_guard lock(cache->mutex_);
  if (cache->idleSources_.size() < kMaxIdleSources) cache->idleSources_.push_back(std::move(owned));
}

GlyphCache::Loan GlyphCache::borrow(const std::vector<FT_Fixed>& coordinates, const GlyphStyle& style) {
  std::unique_ptr<GlyphSource> source;
  if (const std::lock_guard lock(mutex_); !idleSources_.empty()) {
    source = std::move(idleSources_.back());
    idleSources_.pop_back();
  }
  if (!source) source = std::make_unique<GlyphSource>(font_);
  source->setCoordinates(coordinates);
  source->setStyle(style);
  return {source.release(), Returner{this}};
}

std::shared_ptr<const GlyphPicture> GlyphCache::get(const Look& look, uint32_t glyph, const Affine& transform,
                                                    uint32_t phase, const JobControl* control) {
  const std::array<float, 4> factors = roundFactors(transform, look.style);
  Key key{look.id, uint64_t{glyph} * kPhases * kPhases + phase, {}, std::nullopt};
  std::memcpy(key.transform.data(), factors.data(), sizeof factors);
  const Key tinted{key.look, key.glyph, key.transform, look.style.textColor};
  std::shared_ptr<const GlyphPicture> picture = find(key);
  if (!picture && hasColor_) picture = find(tinted);
  if (picture) return picture;
  // It is drawn as its key says, so that what was drawn before cannot change a picture.
  GlyphStyle style = look.style;
  style.transform = {factors[0], factors[1], 0, factors[2], factors[3], 0};
  const uint32_t down = phase / kPhases;
  const Position offset{static_cast<double>(phase % kPhases) / kPhases, static_cast<double>(down) / kPhases};
  picture = std::make_shared<GlyphPicture>(borrow(look.coordinates, style)->picture(glyph, offset, control));
  keep(picture->usesTextColor ? tinted : key, picture);
  return picture;
}

}  // namespace ftn
