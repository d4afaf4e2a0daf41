#pragma once

#include <napi.h>

#include <cstdint>
#include <memory>
#include <stdexcept>
#include <vector>

namespace ftn {

/// The native objects that JavaScript holds, each known there by a number.
/// A number costs less to pass than a wrapped object, and a stale or mistyped one is only an exception.
class HandleTable {
 public:
  explicit HandleTable(napi_env env) : env_(env) {}

  /// Returns the object's number. `bytes` is what V8 is told that it holds.
  template <typename T>
  double add(std::shared_ptr<T> object, size_t bytes = 0) {
    return add(std::move(object), &kTypeTag<T>, bytes);
  }

  template <typename T>
  [[nodiscard]] T& get(int64_t id) const {
    return *static_cast<T*>(find(id, &kTypeTag<T>).get());
  }

  template <typename T>
  [[nodiscard]] std::shared_ptr<T> share(int64_t id) const {
    return std::static_pointer_cast<T>(find(id, &kTypeTag<T>));
  }

  /// Tells V8 the object's new size.
  void report(int64_t id, size_t bytes);
  /// Gives up the table's share of the object. Harmless for a number that is no longer in use.
  void release(int64_t id);

 private:
  /// Not const, so that no linker folds the tags of two types into one.
  template <typename T>
  static inline char kTypeTag = 0;

  /// A number is a slot, plus the count of the slot's earlier uses times this.
  static constexpr int64_t kSlots = int64_t{1} << 22;

  struct Entry {
    std::shared_ptr<void> object;
    const void* type = nullptr;
    int64_t id = 0;
    int64_t reportedBytes = 0;
  };

  static size_t slotOf(int64_t id) { return static_cast<size_t>(id & (kSlots - 1)); }
  [[nodiscard]] bool isLive(int64_t id) const {
    return slotOf(id) < entries_.size() && entries_[slotOf(id)].id == id && entries_[slotOf(id)].object;
  }
  double add(std::shared_ptr<void> object, const void* type, size_t bytes);
  [[nodiscard]] const std::shared_ptr<void>& find(int64_t id, const void* type) const {
    if (!isLive(id) || entries_[slotOf(id)].type != type) {
      throw std::invalid_argument("The object has been disposed of, or is of another kind");
    }
    return entries_[slotOf(id)].object;
  }

  napi_env env_;
  std::vector<Entry> entries_;
  std::vector<size_t> freeSlots_;
};

}  // namespace ftn
