// An allocator that keeps the pages of large blocks for reuse, until the last session ends.
//
// malloc hands large blocks back to the system at once, and touching fresh pages again costs more than the transform
// that fills them. Tuning malloc instead would change the host program. Free neighbours merge, so that the pages serve
// blocks of any size.
#pragma once

#include <cstddef>

namespace priccati::internal {

void* takeBlock(std::size_t bytes);
void returnBlock(void* block, std::size_t bytes) noexcept;
void releaseKeptBlocks() noexcept;

template <class T> struct Recycling {
  using value_type = T;

  Recycling() = default;
  template <class Other> explicit Recycling(const Recycling<Other>& /*other*/) {}
  bool operator==(const Recycling&) const = default;

  T* allocate(std::size_t count) { return static_cast<T*>(takeBlock(count * sizeof(T))); }
  void deallocate(T* block, std::size_t count) noexcept { returnBlock(block, count * sizeof(T)); }
};

/// The same for a buffer that is written before it is read, and so is not filled with zeros.
template <class T> struct Unfilled : Recycling<T> {
  using Recycling<T>::Recycling;

  void construct(T* /*at*/) {}
};

} // namespace priccati::internal
