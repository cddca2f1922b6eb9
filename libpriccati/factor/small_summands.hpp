// The search for a direct sum of small operators, in about sqrt(p). Finding none proves nothing.
//
// The p-curvature and the small endomorphisms act on the initial values at a point. By Fitting's lemma their primary
// subspaces belong to summands, so the work is done on constant matrices, and each summand is guessed once.
#pragma once

#include "connection/component.hpp"

namespace priccati::internal {

/// Two or more monic right factors whose LCLM is the operator and whose orders add up to its own, or else none.
std::vector<Operator> decomposeSmall(const PolyOperator& op, const Components& components, Index budget);

} // namespace priccati::internal
