// Primality, and factorisation over finite fields, by FLINT.
#pragma once

#include "polynomial/stoppable.hpp"

namespace priccati::internal {

/// Checks that `prime` is a prime below 2^31 and that `minpoly` is irreducible modulo it.
Field checkedField(std::int64_t prime, const std::vector<std::int64_t>& minpoly);

bool isIrreducible(const Poly& f);
/// The monic irreducible factors, by increasing degree.
std::vector<Power<Poly>> irreducibleFactors(const Poly& f);
/// The product of the distinct irreducible factors.
Poly radical(const Poly& f);
/// The irreducible factors, up to constants and in no fixed order.
std::vector<Power<Bivariate>> factorWithFlint(const Bivariate& f);

} // namespace priccati::internal
