// The primes that the work in characteristic 0 uses.
#pragma once

#include "polynomial/poly.hpp"

namespace priccati::internal {

/// Prime number k of a fixed sequence between 2^28 and 2^30. Those with the highest power of 2 in p - 1 come first,
/// since a product modulo them takes one transform. The sequence starts with 469762049, 754974721 and 377487361.
Field primeAt(Index k);

/// A root in a prime field with p odd, if there is one. The same polynomial always gives the same root.
std::optional<Element> someRoot(const Poly& f);

} // namespace priccati::internal
