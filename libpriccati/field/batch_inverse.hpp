// Inverses and kernels of many small matrices over F_p, with one register for the same entry of several.
#pragma once

#include "field/matrix.hpp"
#include "field/modulus.hpp"

namespace priccati::internal {

/// `matrices` holds them end to end, each row after row, and gets minus their inverses. There is no pivoting: returns
/// the indices of those that have a leading minor 0, whose entries are then of no use.
std::vector<Index> negateAndInvert(const Modulus& p, std::span<Word> matrices, Index size);

/// Column k of `planes` holds an n x (n + 1) matrix, row after row. Its result is the vector of its kernel that ends
/// with the determinant of the rest, or nothing if a leading minor is 0.
std::vector<Words> kernelsAtOnce(Matrix planes, Index n);

} // namespace priccati::internal
