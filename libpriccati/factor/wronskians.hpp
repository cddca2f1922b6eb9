// Factors of order 1, as quotients of Wronskians, with exact divisions and few gcds.
//
// Let P_k be the Wronskian of the first k solutions, without p-th powers and without factors at the singular points.
// Then factor k is D - P_k'/P_k + P_(k-1)'/P_(k-1) plus a small function. At an ordinary point the right factor of
// order k has k of the exponents 0, ..., n - 1, and these sets grow with k. P_k vanishes there to the order of their
// excess over 0, ..., k - 1, as long as p > n^2. So P_k clears the poles of that right factor at ordinary points,
// and the division by P_(k-1) in step k is exact.
#pragma once

#include "factor/remaining.hpp"
#include "operator/operator.hpp"

namespace priccati::internal {

/// Whether p is large enough.
inline bool hasWronskianChain(const PolyOperator& op) { return op.field().characteristic() > op.order() * op.order(); }

/// Takes the solutions of rank 1 from the front of the flag of `op`, and returns their factors of op(D + twist), from
/// the right. Returns none where p is too small.
std::vector<Operator> takeFactorsOfOrderOne(Remaining& remaining, const PolyOperator& op,
                                            const RationalFunction& twist);

/// All factors of op(D + twist), from the right. One flag starts on the right with solutions of `op`, and on the left
/// with solutions of its adjoint. All have rank 1, and they leave out one factor.
std::vector<Operator> factorsOfOrderOne(std::vector<FlagVector> right, std::vector<FlagVector> left,
                                        const PolyOperator& op, const RationalFunction& twist);

} // namespace priccati::internal
