// Products of matrices whose entries are transforms: one product of constant matrices for each frequency.
//
// Sixteen frequencies at a time are gathered, so that all entries stay in the cache, and are summed in registers.
#pragma once

#include <span>

#include "polynomial/convolver.hpp"

namespace priccati::internal {

/// Entry (i, j) of the result is the sum of left(i, k) right(k, j), for k below `inner`. All are stored row after row,
/// and an empty entry is 0. Only the `count` words from `first` on are computed, modulo a q below 2^30. Both numbers
/// are multiples of 16.
void multiplyPointwise(const Kernels& kernels, const Reducer& reducer, std::span<const Spectrum> left,
                       std::span<const Spectrum> right, Index inner, std::span<Spectrum> result, Index first,
                       Index count);

} // namespace priccati::internal
