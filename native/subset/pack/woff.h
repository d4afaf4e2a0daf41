#pragma once

#include "subset/pack/pack.h"

namespace ftn {

/// A file of the W3C's WOFF File Format 1.0, from which a reader gets `sfnt` back.
Bytes packWoff(Span<const uint8_t> sfnt, Effort effort, size_t threads, JobControl& control);

}  // namespace ftn
