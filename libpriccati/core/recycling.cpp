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
constexpr std::size_t lineBytes = 64;
constexpr std::align_val_t cacheLine{lineBytes};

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

// A kept block serves any request above half its size, which stands in a line before it.
void* takeBlock(std::size_t bytes) {
  if (!isKept(bytes)) {
    return ::operator new(bytes);
  }
  Block block{nullptr, 2 * bytes};
  {
    const auto lock = lockSharedState();
    std::size_t best = store.count;
    for (std::size_t at = store.count; at-- > 0;) {
      if (store.blocks[at].bytes >= bytes && store.blocks[at].bytes < block.bytes) {
        block = store.blocks[best = at];
      }
    }
    if (best < store.count) {
      store.remove(best);
    }
  }
  if (block.address == nullptr) {
    block = {::operator new(roundedUp(bytes) + lineBytes, cacheLine), roundedUp(bytes)};
    *static_cast<std::size_t*>(block.address) = block.bytes;
  }
  return static_cast<std::byte*>(block.address) + lineBytes;
}

void returnBlock(void* block, std::size_t bytes) noexcept {
  if (!isKept(bytes)) {
    ::operator delete(block);
    return;
  }
  block = static_cast<std::byte*>(block) - lineBytes;
  bytes = *static_cast<std::size_t*>(block);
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
