#include "binding/handle_table.h"

namespace ftn {

double HandleTable::add(std::shared_ptr<void> object, const void* type, size_t bytes) {
  if (freeSlots_.empty()) {
    if (entries_.size() == kSlots) throw std::out_of_range("Too many objects are open; dispose of some");
    entries_.push_back({nullptr, nullptr, static_cast<int64_t>(entries_.size()), 0});
    freeSlots_.push_back(entries_.size() - 1);
  }
  Entry& entry = entries_[freeSlots_.back()];
  freeSlots_.pop_back();
  entry.object = std::move(object);
  entry.type = type;
  report(entry.id, bytes);
  return static_cast<double>(entry.id);
}

void HandleTable::report(int64_t id, size_t bytes) {
  if (!isLive(id)) return;
  Entry& entry = entries_[slotOf(id)];
  const int64_t change = static_cast<int64_t>(bytes) - entry.reportedBytes;
  entry.reportedBytes += change;
  int64_t total = 0;
  // Only a hint to the collector: a failure, as in a worker that is ending, changes nothing.
  if (change != 0) static_cast<void>(napi_adjust_external_memory(env_, change, &total));
}

void HandleTable::release(int64_t id) {
  if (!isLive(id)) return;
  report(id, 0);
  Entry& entry = entries_[slotOf(id)];
  entry.object.reset();
  // Wraps while a double still holds it exactly.
  entry.id = (id + kSlots) & ((int64_t{1} << 53) - 1);
  freeSlots_.push_back(slotOf(id));
}

}  // namespace ftn
