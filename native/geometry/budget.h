#pragma once

#include <cstdint>

#include "base/error.h"
#include "base/job_control.h"

namespace ftn::geometry {

/// Bounds the work on one outline. It counts steps and not time, so the same outlines are refused on every machine.
class Budget {
 public:
  /// The price of anything that is stored, which bounds memory too.
  static constexpr uint64_t kStoredItem = 64;

  /// `operation` is a string literal, for the error.
  Budget(const JobControl* control, const char* operation) : control_(control), operation_(operation) {}

  void allow(uint64_t steps) { left_ += steps; }

  /// A step is about one comparison of two boxes.
  void spend(uint64_t steps) {
    if (steps > left_) refuse();
    left_ -= steps;
    unchecked_ += steps;
    if (unchecked_ < kStepsBetweenChecks || control_ == nullptr) return;
    unchecked_ = 0;
    control_->throwIfCancelled();
  }

  [[noreturn]] void refuse() const {
    throw FreeTypeError(FT_Err_Raster_Overflow, operation_,
                        "the outline is too intricate, with too many edges that cross or crowd each other");
  }

 private:
  /// In WebAssembly a check reads the clock.
  static constexpr uint64_t kStepsBetweenChecks = 1 << 14;

  uint64_t unchecked_ = 0;
  const JobControl* control_;
  const char* operation_;
  uint64_t left_ = 100'000'000;
};

}  // namespace ftn::geometry
