// The general path: a complete factorisation of any operator, in time about linear in p, which is the factors' size.
#pragma once

#include "connection/component.hpp"
#include "factor/flag.hpp"

namespace priccati::internal {

/// The first `count` monic irreducible factors of L(D + twist), from the right. L has no content.
std::vector<Operator> largeFactors(const PolyOperator& op, const Components& components, const RationalFunction& twist,
                                   Index count);

/// Whether the operator is the central operator of a split component.
bool isSplitCentral(const PolyOperator& op, const Components& components);

/// The solutions 1, x, ..., x^(count-1) of that operator in the simple module. With count = p they are a flag, and
/// they generate its summands too.
std::vector<FlagVector> centralSolutions(const Component& component, Index count);

} // namespace priccati::internal
