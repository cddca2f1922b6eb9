// Factorisation of operators over F_q(x). Each function throws an `InputError` on the zero operator.
#pragma once

#include "factor/primary.hpp"

namespace priccati::internal {

/// The orders of the irreducible factors, ascending. About sqrt(p).
std::vector<Index> factorOrders(const Operator& op);

inline bool isIrreducible(const Operator& op) { return factorOrders(op).size() == 1; }

/// The leading coefficient, then monic irreducible operators. Their product from left to right is the operator.
std::vector<Operator> factor(const Operator& op);

/// The same without the leading coefficient, if all factors come in about sqrt(p). Otherwise unset.
std::optional<std::vector<Operator>> factorIfSmall(const PrimaryDecomposition& whole);

/// The general path alone, with no search for small factors.
std::vector<Operator> factorWithoutGuessing(const Operator& op);

/// One monic irreducible right factor.
Operator rightFactor(const Operator& op);

} // namespace priccati::internal
