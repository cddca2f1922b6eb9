// Direct sums over K(x), from the idempotents of the eigenring.
//
// This costs the eigenring, and one GCRD for each summand, whose own eigenring proves it indecomposable. The operator
// is factored only if the ring shows no zero divisor and is not known to have none. At a high order, or with
// parameters, the eigenring is dear. Then the irreducible summands are taken off first, each by the maps between one
// factor and the whole.
#pragma once

#include "operator/operator.hpp"

namespace priccati::internal {

/// Monic indecomposable operators whose LCLM is the operator made monic, by rising order.
std::vector<KOperator> lclmFactor(const KOperator& op);

} // namespace priccati::internal
