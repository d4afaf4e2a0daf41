#include "binding/job_watch.h"

#include <algorithm>
#include <chrono>

namespace ftn {
namespace {

constexpr std::chrono::milliseconds kInterval{100};

/// Node-API has no call that asks this, but one that could run JavaScript fails when none may.
bool isEnding(napi_env env) {
  napi_value value = nullptr;
  return napi_get_undefined(env, &value) != napi_ok || napi_coerce_to_bool(env, value, &value) != napi_ok;
}

}  // namespace

std::shared_ptr<JobWatch> JobWatch::start(Napi::Env env) {
  auto watch = std::make_shared<JobWatch>();
  const auto answer = [](napi_env answering, napi_value /*function*/, void* context, void* /*data*/) {
    // Calls that are left over at the end come without an environment, and after the watch is gone.
    if (answering != nullptr) static_cast<JobWatch*>(context)->look(answering);
  };
  NAPI_THROW_IF_FAILED(
      env, napi_create_threadsafe_function(env, nullptr, nullptr, Napi::String::New(env, "freetype-napi"), 1, 1,
                                           nullptr, nullptr, watch.get(), answer, &watch->door_));
  NAPI_THROW_IF_FAILED(env, napi_unref_threadsafe_function(env, watch->door_));
  // Hooks run in reverse, so the thread has ended before Node closes the function that it calls.
  env.AddCleanupHook([watch] { watch->stop(); });
  watch->thread_ = std::thread(&JobWatch::knock, watch.get());
  return watch;
}

void JobWatch::add(const std::shared_ptr<JobControl>& job) {
  jobs_.push_back(job);
  if (jobs_.size() > 1) return;
  const std::lock_guard lock(mutex_);
  busy_ = true;
  changed_.notify_one();
}

void JobWatch::knock() {
  std::unique_lock lock(mutex_);
  while (true) {
    changed_.wait(lock, [&] { return busy_ || stopped_; });
    if (changed_.wait_for(lock, kInterval, [&] { return stopped_; })) return;
    // This fails only while the last knock is unanswered.
    static_cast<void>(napi_call_threadsafe_function(door_, nullptr, napi_tsfn_nonblocking));
  }
}

void JobWatch::look(napi_env env) {
  jobs_.erase(std::remove_if(jobs_.begin(), jobs_.end(), [](const auto& job) { return job.expired(); }), jobs_.end());
  if (isEnding(env)) {
    for (const auto& job : jobs_) {
      if (const std::shared_ptr<JobControl> control = job.lock()) control->cancelled = true;
    }
  }
  const std::lock_guard lock(mutex_);
  busy_ = !jobs_.empty();
}

void JobWatch::stop() {
  {
    const std::lock_guard lock(mutex_);
    stopped_ = true;
  }
  changed_.notify_one();
  if (thread_.joinable()) thread_.join();
}

}  // namespace ftn
