// Operators as polynomials in Euler's operator x D, with the coefficients on its left.
#pragma once

#include "operator/operator.hpp"

namespace priccati::internal {

/// Reads Y as x D.
template <class P> BasicOperator<P> fromEuler(const BasicBivariateFraction<P>& symbol);
/// The inverse of that.
template <class P> BasicBivariateFraction<P> toEuler(const BasicOperator<P>& op);

} // namespace priccati::internal
