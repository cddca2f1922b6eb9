#include "core/recycling.hpp"

#include <algorithm>
#include <functional>
#include <new>

#include <sys/mman.h>
#include <unistd.h>

#include "core/shared_state.hpp"
#include "core/tuning.hpp"

namespace priccati::internal {

namespace {

/// Whole pages that are not in use. This stands at their start.
struct Range {
  Range* next;
  std::size_t bytes;

  std::byte* begin() { return reinterpret_cast<std::byte*>(this); }
  std::byte* end() { return begin() + bytes; }
};

/// The free ranges, by rising address. It has no destructor, since other static objects may return blocks at exit.
struct Store {
  Range* first = nullptr;
  std::size_t bytes = 0;

  /// From the smallest range that is large enough. Null if there is none.
  void* take(std::size_t wanted) {
    Range** best = nullptr;
    for (Range** link = &first; *link != nullptr; link = &(*link)->next) {
      if ((*link)->bytes >= wanted && (best == nullptr || (*link)->bytes < (*best)->bytes)) {
        best = link;
      }
    }
    if (best == nullptr) {
      return nullptr;
    }
    Range* range = *best;
    bytes -= wanted;
    range->bytes -= wanted;
    *best = range->bytes == 0 ? range->next : range;
    return range->end();
  }

  /// Joins it to its neighbours.
  void add(void* block, std::size_t size) {
    Range* before = nullptr;
    Range** link = &first;
    for (; *link != nullptr && std::less()(static_cast<void*>(*link), block); link = &before->next) {
      before = *link;
    }
    *link = new (block) Range{*link, size};
    bytes += size;
    for (Range* range : {*link, before}) {
      if (range != nullptr && range->next != nullptr && range->end() == range->next->begin()) {
        *range = {range->next->next, range->bytes + range->next->bytes};
      }
    }
  }

  /// To a whole number of pages.
  void shrinkTo(std::size_t most) {
    for (Range** link = &first; *link != nullptr && bytes > most;) {
      const Range range = **link;
      const std::size_t rest = range.bytes - std::min(range.bytes, bytes - most);
      if (munmap((*link)->begin() + rest, range.bytes - rest) != 0) {
        link = &(*link)->next;
        continue;
      }
      bytes -= range.bytes - rest;
      if (rest == 0) {
        *link = range.next;
      } else {
        (*link)->bytes = rest;
      }
    }
  }
};

constinit Store store;

bool isKept([[maybe_unused]] std::size_t bytes) {
#ifdef PRICCATI_SANITIZE
  return false; // the sanitizer watches only the blocks that it hands out
#else
  return bytes >= tuning::smallestKeptBlock;
#endif
}

std::size_t inPages(std::size_t bytes) {
  const auto page = static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
  return (bytes + page - 1) / page * page;
}

void* freshPages(std::size_t bytes) {
  return mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
}

} // namespace

void* takeBlock(std::size_t bytes) {
  if (!isKept(bytes)) {
    return ::operator new(bytes);
  }
  bytes = inPages(bytes);
  if (const auto lock = lockSharedState(); void* block = store.take(bytes)) {
    return block;
  }
  void* block = freshPages(bytes);
  if (block == MAP_FAILED) {
    releaseKeptBlocks();
    block = freshPages(bytes);
  }
  return block != MAP_FAILED ? block : throw std::bad_alloc();
}

void returnBlock(void* block, std::size_t bytes) noexcept {
  if (!isKept(bytes)) {
    ::operator delete(block);
    return;
  }
  const auto lock = lockSharedState();
  store.add(block, inPages(bytes));
  store.shrinkTo(tuning::keptBytes);
}

void releaseKeptBlocks() noexcept {
  const auto lock = lockSharedState();
  store.shrinkTo(0);
}

} // namespace priccati::internal
