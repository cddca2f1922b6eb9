// Operators as people write them, with coefficients that are coprime polynomials.
#pragma once

#include "operator/operator.hpp"

namespace priccati::internal {

/// The multiple by a rational function that has such coefficients: over Z with a positive leading term, or over F_q
/// with a monic one. Zero gives zero.
template <class P> BasicOperator<P> primitivePart(const BasicOperator<P>& op);

/// The same product from a rational function and primitive factors. The first factor has order 0.
template <class P> std::vector<BasicOperator<P>> withPrimitiveFactors(std::vector<BasicOperator<P>> factors);

} // namespace priccati::internal
