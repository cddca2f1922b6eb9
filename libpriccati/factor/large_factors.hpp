// The general path: a complete factorisation of any operator, in time about linear in p, which is the factors' size.
#pragma once

#include "connection/component.hpp"
#include "operator/operator.hpp"

namespace priccati::internal {

/// Throws a `LimitError` if results of degree about p are out of the question.
void requireLinearSize(Index rank, Index degree, const Field& field, std::string_view what,
                       Remedy remedy = Remedy::RaiseSizeLimit);

/// The first `count` monic irreducible factors of L(D + twist), from the right. L has no content.
std::vector<Operator> largeFactors(const Bivariate& symbol, const Components& components, const Fraction& twist,
                                   Index count);

/// Whether the operator is the central operator of a split component.
bool isSplitCentral(const Bivariate& symbol, const Components& components);

/// The same as `largeFactors` for the central operator of a split component: 1, x, ..., x^(p-1) in the simple module
/// are a flag.
std::vector<Operator> centralFactors(const Component& component, const Fraction& twist, Index count);

} // namespace priccati::internal
