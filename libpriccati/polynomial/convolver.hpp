// Convolution modulo p, by transforms modulo up to three primes. A transform can be kept and reused. A p that has the
// roots of unity itself needs one transform only, so the work over Q chooses such primes.
//
// FLINT 2.9 and NTL have no vectorised transform, and NTL's depends on an ambient modulus that Singular shares.
#pragma once

#include "polynomial/root_tables.hpp"

namespace priccati::internal {

/// The transforms of one sequence, prime after prime.
using Spectrum = std::vector<Word, Unfilled<Word>>;

class Convolver {
public:
  /// For a cycle of at least `length`, where a coefficient of a result is a sum of at most `terms` products.
  Convolver(const Modulus& modulus, Index length, Index terms);
  /// For results of at most this length, which do not wrap around. It leaves out the frequencies that they do not need.
  static Convolver forProducts(const Modulus& modulus, Index length, Index terms);
  static bool supports(const Modulus& modulus, Index length, Index terms);

  Index length() const { return length_; }
  /// A rough time for one transform.
  double nanoseconds() const;
  /// A longer input wraps around.
  Spectrum forward(std::span<const Word> input) const;
  /// The sum of left[i] right[i].
  Spectrum products(std::span<const Spectrum* const> left, std::span<const Spectrum* const> right) const;
  Spectrum product(const Spectrum& left, const Spectrum& right) const;
  /// The product of two matrices, row after row, with `inner` as their common dimension. An empty spectrum is 0.
  std::vector<Spectrum> matrixProduct(std::span<const Spectrum> left, std::span<const Spectrum> right,
                                      Index inner) const;
  /// Writes the coefficients of a product from index `first` on.
  void inverse(Spectrum spectrum, Index first, std::span<Word> out) const;

private:
  Index primes() const { return std::ssize(tables_); }
  void forwardBlock(const RootTable& table, Word* data, Index length, Index block, Index used) const;
  void inverseBlock(const RootTable& table, Word* data, Index length, Index block, Index used) const;

  Modulus modulus_;
  Index length_;
  Index used_; // frequencies
  RootTables tables_;
};

} // namespace priccati::internal
