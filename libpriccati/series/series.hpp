// The power series f for which x^e f solves an operator: the reduced echelon basis mod x^precision, by rising
// valuation.
#pragma once

#include "lifting/divisors.hpp"
#include "operator/operator.hpp"

namespace priccati::internal {

/// Mod p these are the solutions of the first `precision` equations of the recurrence.
Polys series(const Operator& op, Index precision, const Element& exponent);
/// Over Q they are the starts of true solutions, so the recurrence runs on to the last exponent of the class.
KPolys series(const KOperator& op, Index precision, const Scalar& exponent);

} // namespace priccati::internal
