// From images modulo many primes to polynomials over Q: Chinese remainders, then rational reconstruction.
//
// Unlucky primes are finitely many. Their images nearly always have other degrees, and so are kept apart. For the rest,
// the later half of the primes is tried by itself too. Nothing is returned that the caller has not confirmed exactly.
#pragma once

#include "lifting/primes.hpp"

namespace priccati::internal {

struct Lifting {
  /// Names the result, in reports and refusals.
  std::string what;
  /// Runs on any thread. Unset where the prime does not suit.
  std::function<std::optional<Polys>(const Field&)> image;
  /// Runs on this thread.
  std::function<bool(const QPolys&)> confirm;
  Index firstPrime = 0;
  /// For a result that may not exist: how many primes may fail for each one that gives an image, and the most images.
  std::optional<Index> patience = std::nullopt;
  std::optional<Index> mostImages = std::nullopt;
};

/// Unset only if `patience` is set. Throws a `LimitError` once the images pass the size limit.
std::optional<QPolys> lift(const Lifting& lifting);

} // namespace priccati::internal
