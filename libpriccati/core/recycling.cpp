#include "core/recycling.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <new>

#include "core/shared_state.hpp"
#include "core/tuning.hpp"

namespace priccati::internal {

namespace {

/// A register that lies across two lines takes longer to load.
constexpr std::align_val_t cacheLine{64};

struct Block {
  void* address;
  std::size_t bytes;
};

/// Oldest first. It has no destructor, since other static objects may return blocks at exit.
struct Store {
  std::array<Block, 128> blocks{};
  std::size_t count = 0;
  std::size_t bytes = 0;

  void* remove(std::size_t at) {
    const Block block = blocks[at];
    std::copy(blocks.begin() + at + 1, blocks.begin() + count, blocks.begin() + at);
    --count;
    bytes -= block.bytes;
    return block.address;
  }
};

constinit Store store;

bool isKept(std::size_t bytes) { return bytes >= tuning::smallestKeptBlock && bytes <= tuning::keptBytes / 2; }

/// Four sizes for each power of two, so that blocks fit again.
std::size_t roundedUp(std::size_t bytes) {
  const std::size_t step = std::bit_floor(bytes) / 4;
  return (bytes + step - 1) / step * step;
}

} // namespace

void* takeBlock(std::size_t bytes) {
  if (!isKept(bytes)) {
    return ::operator new(bytes);
  }
  bytes = roundedUp(bytes);
  {
    const auto lock = lockSharedState();
    for (std::size_t at = store.count; at-- > 0;) {
      if (store.blocks[at].bytes == bytes) {
        return store.remove(at);
      }
    }
  }
  return ::operator new(bytes, cacheLine);
}

void returnBlock(void* block, std::size_t bytes) noexcept {
  if (!isKept(bytes)) {
    ::operator delete(block);
    return;
  }
  bytes = roundedUp(bytes);
  const auto lock = lockSharedState();
  while (store.count == store.blocks.size() || store.bytes + bytes > tuning::keptBytes) {
    ::operator delete(store.remove(0), cacheLine);
  }
  store.blocks[store.count++] = {block, bytes};
  store.bytes += bytes;
}

void releaseKeptBlocks() noexcept {
  const auto lock = lockSharedState();
  while (store.count > 0) {
    ::operator delete(store.remove(store.count - 1), cacheLine);
  }
}

} // namespace priccati::internal
