// Rational numbers from their residues modulo many primes: Chinese remainders, then rational reconstruction.
#pragma once

#include "exact/q_poly.hpp"

namespace priccati::internal {

/// The residues of the same numbers.
struct Residues {
  std::vector<ulong> primes;
  std::vector<Words> values;
  /// The number that the last attempt failed at. The next one starts there.
  Index hardest = 0;
};

/// The numbers as the coefficients of polynomials of these lengths, from the primes from number `first` on. Unset if
/// those are too few. It is a guess, which only an exact check can confirm.
std::optional<QPolys> reconstruct(const std::vector<Index>& lengths, Residues& images, Index first);

} // namespace priccati::internal
