#pragma once

#include <cstddef>
#include <cstdint>

#include "base/job_control.h"
#include "base/span.h"

namespace ftn {

enum class Container : uint8_t { kSfnt, kWoff, kWoff2 };
enum class Effort : uint8_t { kFast, kDefault, kBest };

/// Wraps one SFNT font, not a collection, in `container`. The bytes do not depend on `threads` or on the platform.
/// Sets `control.total` and counts `control.done` up to it. Throws a FreeTypeError for a font that is damaged.
Bytes packFont(Span<const uint8_t> sfnt, Container container, Effort effort, size_t threads, JobControl& control);

}  // namespace ftn
