#include "subset/pack/pack.h"

#include "subset/pack/woff.h"
#include "subset/pack/woff2.h"

namespace ftn {

Bytes packFont(Span<const uint8_t> sfnt, Container container, Effort effort, size_t threads, JobControl& control) {
  if (container == Container::kWoff) return packWoff(sfnt, effort, threads, control);
  if (container == Container::kWoff2) return packWoff2(sfnt, effort, threads, control);
  return {sfnt.begin(), sfnt.end()};
}

}  // namespace ftn
