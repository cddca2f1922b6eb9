// The characteristic polynomial chi of the p-curvature, as the polynomial P with P^p = l^p chi(Y^p).
//
// P's degree in x does not grow with p. So it is put together from psi at a few ordinary points, over extensions where
// F_q has too few, each in about sqrt(p).
#pragma once

#include "connection/connection.hpp"

namespace priccati::internal {

/// l is the leading coefficient of the operator. Throws an `InputError` on zero.
Bivariate characteristicPolynomial(const PolyOperator& op);

/// l is the rank-th power of the denominator.
Bivariate characteristicPolynomial(const Connection& module);

} // namespace priccati::internal
