// Which degrees a product of some of the given factors can have.
#pragma once

#include <algorithm>
#include <vector>

#include "core/context.hpp"

namespace priccati::internal {

/// Clears entry k of `isOpen` unless k is a sum of some of the terms. Returns whether anything has changed.
inline bool keepSubsetSums(std::vector<bool>& isOpen, const std::vector<Index>& terms) {
  std::vector<bool> isSum(std::max<std::size_t>(isOpen.size(), 1));
  isSum[0] = true;
  for (const Index term : terms) {
    checkpoint();
    for (Index k = std::ssize(isSum) - 1; k >= term; --k) {
      isSum[k] = isSum[k] || isSum[k - term];
    }
  }
  for (Index k = 0; k < std::ssize(isSum); ++k) {
    isSum[k] = isSum[k] && isOpen[k];
  }
  isOpen.swap(isSum);
  return isOpen != isSum;
}

} // namespace priccati::internal
