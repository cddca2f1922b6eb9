// The search for a splitting into small operators, in about sqrt(p). Finding none proves nothing.
//
// It tries, for the operator and for its adjoint and at growing degrees: a factor with constant coefficients, a small
// rational solution, the spaces of solutions that the p-curvature singles out, and the Frobenius series. Last come the
// eigenspaces of small endomorphisms, which separate isomorphic summands.
#pragma once

#include "connection/component.hpp"
#include "search/cutting.hpp"

namespace priccati::internal {

using Split = BasicSplit<Poly>;

/// The degree up to which an operator's factors count as small. It stays fixed while the operator is cut up, since
/// a budget that grew with the cofactors would recurse on ever larger ones.
Index smallDegreeFor(const PolyOperator& op);

/// left * right is the operator, which is reducible and has no content.
std::optional<Split> splitSmall(const PolyOperator& op, const Components& components, Index budget);

} // namespace priccati::internal
