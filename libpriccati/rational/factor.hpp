// Factorisation of operators over Q(x). Each function throws an `InputError` on the zero operator, and a `LimitError`
// that names the factor if its answer depends on one that is in doubt.
#pragma once

#include "rational/splitting.hpp"

namespace priccati::internal {

using QFactor = TwistedFactor<QPoly, Proof>;

/// From left to right. None is known to be reducible, but some may be in doubt.
std::vector<QFactor> factorsWithProofs(const QOperator& op);

/// The leading coefficient, then monic irreducible operators. Their product from left to right is the operator.
std::vector<QOperator> factor(const QOperator& op);
/// Ascending, over Q or over its algebraic closure.
std::vector<Index> factorOrders(const QOperator& op);
std::vector<Index> absoluteFactorOrders(const QOperator& op);
bool isIrreducible(const QOperator& op);
QOperator rightFactor(const QOperator& op);

/// Over Q there are no other factors.
inline std::vector<QOperator> factorSmall(const QOperator& op) { return factor(op); }

} // namespace priccati::internal
