// The primes of the transforms, and their roots of unity.
#pragma once

#include "field/modulus.hpp"

#include <memory>

namespace priccati::internal {

struct RootTable {
  /// For transforms up to this length.
  RootTable(Word prime, Index length);

  Twiddles forward() const { return {modulus.prime(), roots.data(), quotients.data()}; }
  Twiddles inverse() const { return {modulus.prime(), inverseRoots.data(), inverseQuotients.data()}; }

  Modulus modulus;
  /// 2^32, by which a product of transforms is divided.
  Word radix;
  /// The inverse of the product of the transform primes before this one.
  Word inverseOfEarlier = 1;
  /// In bit-reversed order.
  Words roots;
  Words inverseRoots;
  Words quotients;
  Words inverseQuotients;
};

using RootTables = std::vector<std::shared_ptr<const RootTable>>;

bool hasRootTables(const Modulus& p, Index length, Index terms);
/// Enough primes for a sum of `terms` products modulo p. The length is a power of two.
RootTables rootTablesFor(const Modulus& p, Index length, Index terms);

} // namespace priccati::internal
