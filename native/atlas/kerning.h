#pragma once

#include <cstdint>
#include <vector>

#include "atlas/atlas_source.h"
#include "font/job_control.h"

namespace ftn {

/// A character of an atlas. Its code point decides the script and direction that it is shaped in.
struct KerningEntry {
  GlyphRef glyph;
  uint32_t codePoint = 0;
};

/// Two entries of one font by their places in the list, as they stand on a line, and the pixels added between them.
struct KerningPair {
  uint32_t left = 0;
  uint32_t right = 0;
  double amount = 0;
};

/// Every pair that the shaper moves, in ascending order.
std::vector<KerningPair> findKerning(const AtlasSource& source, const std::vector<KerningEntry>& entries,
                                     JobControl& control);

}  // namespace ftn
