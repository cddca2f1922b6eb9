// Cyclic convolution modulo p, by transforms modulo up to three primes. A transform can be kept and reused. A p
// that has the roots of unity itself needs one transform only, so the work over Q chooses such primes.
//
// FLINT 2.9 and NTL have no vectorised transform, and NTL's depends on an ambient modulus that Singular shares.
#pragma once

#include <memory>
#include <span>

#include "polynomial/butterflies.hpp"

namespace priccati::internal {

class Convolver {
public:
  /// The transforms of one sequence, prime after prime.
  using Spectrum = Words;

  /// For a cycle of at least `length`, where a coefficient of a result is a sum of at most `terms` products.
  Convolver(const Modulus& modulus, Index length, Index terms, Instructions instructions = bestInstructions());
  static bool supports(const Modulus& modulus, Index length, Index terms);

  Index length() const { return length_; }
  /// A longer input wraps around.
  Spectrum forward(std::span<const Word> input) const;
  /// The sum of left[i] right[i].
  Spectrum products(std::span<const Spectrum* const> left, std::span<const Spectrum* const> right) const;
  Spectrum product(const Spectrum& left, const Spectrum& right) const;
  /// The product of two matrices, row after row, with `inner` as their common dimension. An empty spectrum is 0.
  std::vector<Spectrum> matrixProduct(std::span<const Spectrum> left, std::span<const Spectrum> right,
                                      Index inner) const;
  /// Writes the coefficients from index `first` on.
  void inverse(Spectrum spectrum, Index first, std::span<Word> out) const;

  struct Tables;

private:
  Modulus modulus_;
  Index length_;
  Index primes_;
  Instructions instructions_;
  std::shared_ptr<const Tables> tables_;
};

} // namespace priccati::internal
