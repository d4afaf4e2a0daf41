#include "font/allocator.h"

#include <cstdlib>

namespace ftn {
namespace {

/// Stands before each block, because FreeType does not say how large the block is that it frees.
struct alignas(std::max_align_t) Header {
  size_t size;
};

Header* headerOf(void* block) { return block != nullptr ? static_cast<Header*>(block) - 1 : nullptr; }

}  // namespace

Allocator::Allocator() {
  memory_.user = this;
  memory_.alloc = [](FT_Memory memory, long size) {
    return static_cast<Allocator*>(memory->user)->resize(nullptr, size);
  };
  memory_.realloc = [](FT_Memory memory, long /*current*/, long size, void* block) {
    return static_cast<Allocator*>(memory->user)->resize(block, size);
  };
  memory_.free = [](FT_Memory memory, void* block) {
    if (block == nullptr) return;
    static_cast<Allocator*>(memory->user)->usage_ -= headerOf(block)->size;
    std::free(headerOf(block));
  };
}

void* Allocator::resize(void* block, long size) noexcept {
  const auto wanted = static_cast<size_t>(size);
  const size_t others = usage_ - (block != nullptr ? headerOf(block)->size : 0);
  if (wanted > maxBlock_ || others + wanted > maxTotal_) {
    refusal_ = wanted > maxBlock_ ? Refusal::kBlock : Refusal::kTotal;
    return nullptr;
  }
  const size_t bytes = sizeof(Header) + wanted;
  auto* header = static_cast<Header*>(block != nullptr ? std::realloc(headerOf(block), bytes) : std::malloc(bytes));
  if (header == nullptr) return nullptr;
  header->size = wanted;
  usage_ = others + wanted;
  return header + 1;
}

}  // namespace ftn
