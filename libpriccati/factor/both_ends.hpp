// All factors of an operator whose factors have order 1: the right half from its solutions, and the left half from
// those of its adjoint.
//
// The k-th Wronskian of a flag has about k^2 products behind it, on towers of height up to k. Its degree peaks in the
// middle and then falls, but only because a p-th power cancels. So two halves cost far less than the whole.
#pragma once

#include "connection/component.hpp"

namespace priccati::internal {

/// Whether the method applies, and the adjoint's solutions promise to be about as small as the operator's.
bool suitsBothEnds(const PolyOperator& op, const Components& components);

/// The monic factors of op(D + twist), from the right. They have order 1, and p is above the square of their number.
std::vector<Operator> factorsFromBothEnds(const PolyOperator& op, const Components& components,
                                          const RationalFunction& twist);

} // namespace priccati::internal
