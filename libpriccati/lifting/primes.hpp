// The primes that the work over Q uses, and reduction modulo them.
//
// Any thread may reduce, since that only reads the numbers.
#pragma once

#include "exact/q_poly.hpp"

namespace priccati::internal {

/// Prime number k of a fixed sequence between 2^28 and 2^30. Those with the highest power of 2 in p - 1 come first,
/// since a product modulo them takes one transform. The sequence starts with 469762049, 754974721 and 377487361.
Field primeAt(Index k);

/// Unset if p divides a denominator.
std::optional<Polys> reduced(const QPolys& polys, const Field& field);
/// A root in a prime field with p odd, if there is one. The same polynomial always gives the same root.
std::optional<Element> someRoot(const Poly& f);

/// The first integer from 0 up that is no root.
Index ordinaryInteger(const QPoly& lead, Index from = 0);

} // namespace priccati::internal
