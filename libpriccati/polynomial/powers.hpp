// The powers that divide a polynomial of degree about p or more, found without a gcd of that size.
#pragma once

#include "polynomial/poly.hpp"

namespace priccati::internal {

/// f over the largest p-th power that divides it. f is not 0.
Poly withoutPthPowers(const Poly& f);
/// The same for the largest that divides them all. Not all are 0.
Polys withoutPthPowers(Polys polys);

/// How often each of these monic irreducible polynomials divides f, which their p-th powers do not divide.
std::vector<Index> multiplicitiesIn(const Poly& f, const Polys& bases);

/// The monic polynomial whose n-th power is the monic f, if there is one. n is positive, and p does not divide it.
std::optional<Poly> exactRoot(const Poly& f, Index n);

} // namespace priccati::internal
