#pragma once

#include <cstdint>
#include <vector>

#include "geometry/polygons.h"

namespace ftn::geometry {

/// Boxes round each few items of a list, round each few of those, and so on. Nothing is sorted: the sides of a
/// contour and the glyphs of a text already follow their neighbours.
class BoxTree {
 public:
  void clear() { boxes_.clear(); }
  void add(const Bounds& item) { boxes_.push_back(item); }

  /// Call it between the last add() and the first search().
  void finish() {
    levels_.assign(1, 0);
    levels_.push_back(boxes_.size());
    for (size_t first = 0, end = boxes_.size(); end - first > kBranches; first = end, end = boxes_.size()) {
      for (size_t i = first; i < end; i++) {
        if ((i - first) % kBranches == 0) boxes_.push_back(Bounds(boxes_[i]));
        boxes_.back().include(boxes_[i]);
      }
      levels_.push_back(boxes_.size());
    }
  }

  /// Looks inside each box for which `enter(box, firstItem, endItem)` holds, and calls `visit(item)` in the items'
  /// order. Returns the number of boxes that it tried.
  template <typename Enter, typename Visit>
  [[nodiscard]] uint64_t search(const Enter& enter, const Visit& visit) const {
    const size_t count = levels_[1];
    const size_t top = levels_.size() - 2;
    uint64_t tried = 0;
    for (size_t item = 0, level = top; item < count; tried++) {
      const size_t end = std::min(item + (size_t{1} << (kBits * level)), count);
      if (enter(boxes_[levels_[level] + (item >> (kBits * level))], item, end)) {
        if (level > 0) {
          level--;
          continue;
        }
        visit(item);
      }
      item = end;
      while (level < top && (item >> (kBits * level)) % kBranches == 0) level++;
    }
    return tried;
  }

 private:
  static constexpr size_t kBits = 3;
  static constexpr size_t kBranches = size_t{1} << kBits;

  /// The items, and then each level above them.
  std::vector<Bounds> boxes_;
  /// Where each level starts, and where the last ends.
  std::vector<size_t> levels_;
};

}  // namespace ftn::geometry
