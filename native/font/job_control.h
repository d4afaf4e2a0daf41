#pragma once

#include <atomic>
#include <cstdint>
#include <exception>

namespace ftn {

/// Unwinds a job that was told to stop.
class Cancelled : public std::exception {
 public:
  [[nodiscard]] const char* what() const noexcept override { return "The job was cancelled"; }
};

/// What a job on another thread shares with the thread that started it.
struct JobControl {
  std::atomic<bool> cancelled{false};
  /// Progress, in units of the job's choice. JavaScript polls both.
  std::atomic<uint32_t> done{0};
  std::atomic<uint32_t> total{0};

  void throwIfCancelled() const {
    if (cancelled.load(std::memory_order_relaxed)) throw Cancelled();
  }
};

}  // namespace ftn
