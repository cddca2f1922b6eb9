// An operator as the LCLM of indecomposable operators whose orders add up to its own.
#pragma once

#include "factor/primary.hpp"

namespace priccati::internal {

/// Monic, by increasing order. About sqrt(p) where the summands are small, and about p otherwise.
std::vector<Operator> lclmFactor(const Operator& op);

/// The same if the summands are small, and otherwise unset.
std::optional<std::vector<Operator>> lclmFactorIfSmall(const PrimaryDecomposition& whole);

} // namespace priccati::internal
