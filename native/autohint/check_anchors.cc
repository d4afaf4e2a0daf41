#include "autohint/checks.h"

namespace ftn::autohint {
namespace {

/// Follows the offsets of GPOS down to each anchor. Positions are counted from the table's start.
class AnchorWalk {
 public:
  AnchorWalk(Table gpos, uint32_t numGlyphs) : gpos_(std::move(gpos)), numGlyphs_(numGlyphs) {}

  void lookups() {
    enum Type : uint8_t { kCursive = 3, kMarkToLigature = 5, kMarkToMark = 6 };
    const size_t list = follow(0, 8);
    for (size_t i = 0; i < gpos_.u16(list); i++) {
      const size_t lookup = follow(list, 2 + 2 * i);
      const uint32_t type = gpos_.u16(lookup);
      if (type < kCursive || type > kMarkToMark) continue;
      for (size_t j = 0; j < gpos_.u16(lookup + 4); j++) {
        const size_t subtable = follow(lookup, 6 + 2 * j);
        coverage(follow(subtable, 2));
        if (type == kCursive) {
          anchors(subtable, 6, size_t{2} * gpos_.u16(subtable + 4), 2);
        } else {
          attachment(subtable, type == kMarkToLigature);
        }
      }
    }
  }

 private:
  /// Shared offsets let a small table stand for any amount of work.
  void spend(size_t steps) {
    gpos_.require(steps <= budget_, "too many anchors");
    budget_ -= steps;
  }

  size_t follow(size_t base, size_t field) {
    spend(1);
    return base + gpos_.u16(base + field);
  }

  void coverage(size_t start) {
    const bool ranges = gpos_.u16(start) == 2;
    size_t covered = 0;
    for (size_t i = 0; i < gpos_.u16(start + 2); i++) {
      const size_t entry = start + 4 + (ranges ? 6 : 2) * i;
      const uint32_t first = gpos_.u16(entry);
      const uint32_t last = ranges ? gpos_.u16(entry + 2) : first;
      gpos_.require(first <= last && last < numGlyphs_, "it covers a glyph that the font lacks");
      covered += last - first + 1;
    }
    gpos_.require(covered <= 0xFFFF, "it covers too many glyphs");
    spend(covered);
  }

  void anchors(size_t base, size_t firstField, size_t count, size_t stride) {
    for (size_t i = 0; i < count; i++) {
      const size_t anchor = follow(base, firstField + stride * i);
      // Only this format names a point.
      if (gpos_.u16(anchor) == 2) gpos_.requireRange(anchor, 8);
    }
  }

  void attachment(size_t subtable, bool ligatures) {
    coverage(follow(subtable, 4));
    const size_t classes = gpos_.u16(subtable + 6);
    const size_t marks = follow(subtable, 8);
    anchors(marks, 4, gpos_.u16(marks), 4);
    const size_t bases = follow(subtable, 10);
    if (!ligatures) {
      anchors(bases, 2, gpos_.u16(bases) * classes, 2);
      return;
    }
    for (size_t i = 0; i < gpos_.u16(bases); i++) {
      const size_t ligature = follow(bases, 2 + 2 * i);
      spend(gpos_.u16(ligature));
      anchors(ligature, 2, gpos_.u16(ligature) * classes, 2);
    }
  }

  Table gpos_;
  uint32_t numGlyphs_;
  size_t budget_ = size_t{1} << 24;
};

}  // namespace

void checkRoomForGlyph(const Directory& face) {
  if (face.numGlyphs() == 0xFFFF) throw Damage("it has no room for the glyph that hinting composites adds");
  const Table post = face.table("post");
  if (!post.empty() && post.u32(0) == 0x20000) post.requireRange(34, size_t{2} * post.u16(32));
  if (face.has("GPOS")) AnchorWalk(face.table("GPOS"), face.numGlyphs()).lookups();
}

}  // namespace ftn::autohint
