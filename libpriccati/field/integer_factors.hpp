// Factors of an integer, by trial division and Lenstra's elliptic curves. FLINT's own driver may go on to its quadratic
// sieve, which writes a file into the current folder.
#pragma once

#include <vector>

#include "core/long_numbers.hpp"

namespace priccati::internal {

struct IntegerFactor {
  mpz_class base;
  Index exponent;
  /// Proved so. Otherwise the base is composite and resisted the search, or is too long for a proof.
  bool isPrime;
};

/// For n > 0, with distinct bases. It finds nearly all primes of up to 64 bits. The caller guards the call.
std::vector<IntegerFactor> factorInteger(const mpz_class& n);

} // namespace priccati::internal
