// Factorisation of operators over F_q(x). Each function throws an `InputError` on the zero operator.
#pragma once

#include "connection/component.hpp"
#include "operator/operator.hpp"

namespace priccati::internal {

/// Throws an `InputError` on zero, and otherwise returns the numerator without its content.
Bivariate primitiveSymbol(const Operator& op);

/// The orders of the irreducible factors, ascending. About sqrt(p).
std::vector<Index> factorOrders(const Operator& op);

/// The leading coefficient, then monic irreducible operators. Their product from left to right is the operator.
std::vector<Operator> factor(const Operator& op);

/// The same without the leading coefficient, if all factors come in about sqrt(p). Otherwise unset.
std::optional<std::vector<Operator>> factorIfSmall(const Bivariate& symbol, const Components& components);

/// The general path alone, with no search for small factors.
std::vector<Operator> factorWithoutGuessing(const Operator& op);

/// One monic irreducible right factor.
Operator rightFactor(const Operator& op);

/// The components of two operators whose modules together make up one with the given components.
std::pair<Components, Components> shareComponents(const Components& whole, const Bivariate& first,
                                                  const Bivariate& second);

} // namespace priccati::internal
