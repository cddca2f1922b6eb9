// The p-curvature of an operator over Q, prime after prime.
#pragma once

#include "exact/q_poly.hpp"
#include "operator/operator.hpp"
#include "priccati/rational.hpp"

namespace priccati::internal {

/// The primes from `first` to `last` at which the order does not drop. The characteristic polynomials share the
/// threads.
std::vector<PrimeReport> survey(const QOperator& op, Index first, Index last);

} // namespace priccati::internal
