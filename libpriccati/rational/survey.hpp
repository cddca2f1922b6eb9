// The p-curvature of an operator over Q or a number field, prime after prime.
//
// Each prime p costs one characteristic polynomial, in time about sqrt(p), and its factorisation.
#pragma once

#include "operator/operator.hpp"
#include "priccati/rational.hpp"

namespace priccati::internal {

/// The primes from `first` to `last` at which the order does not drop. The characteristic polynomials share the
/// threads. In a number field, p stands for a prime of least degree above it, and is left out unless the minpoly stays
/// squarefree.
std::vector<PrimeReport> survey(const KOperator& op, Index first, Index last);

} // namespace priccati::internal
