#pragma once

#include "subset/pack/pack.h"

namespace ftn {

/// A file of the W3C's WOFF File Format 2.0. Of what is in `sfnt` it changes the way that glyf and loca are written,
/// sets the flag in head that says so, and leaves out a digital signature.
Bytes packWoff2(Span<const uint8_t> sfnt, Effort effort, size_t threads, JobControl& control);

}  // namespace ftn
