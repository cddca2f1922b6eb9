// Products of matrices whose entries are transforms: one product of constant matrices for each frequency.
//
// Sixteen frequencies at a time are gathered, so that all entries stay in the cache, and are summed in registers.
#pragma once

#include <span>

#include "polynomial/butterflies.hpp"

namespace priccati::internal {

/// Entry (i, j) of the result is the sum of left(i, k) right(k, j), for k below `inner`. All are stored row after row,
/// and an empty entry is 0. Only the `count` words from `first` on are computed, modulo a q below 2^30. Both numbers
/// are multiples of 16.
void multiplyPointwise(const Modulus& q, std::span<const Words> left, std::span<const Words> right, Index inner,
                       std::span<Words> result, Index first, Index count, Instructions instructions);

} // namespace priccati::internal
