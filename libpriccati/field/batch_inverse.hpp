// The inverses of many small matrices over F_p, with one register for the same entry of several.
#pragma once

#include "field/modulus.hpp"

namespace priccati::internal {

/// `matrices` holds them end to end, each row after row, and gets minus their inverses. There is no pivoting: returns
/// the indices of those that have a leading minor 0, whose entries are then of no use.
std::vector<Index> negateAndInvert(const Modulus& p, std::span<Word> matrices, Index size);

} // namespace priccati::internal
