// Factors over the algebraic closure of K.
//
// The eigenring of an irreducible operator F is a division algebra. Let R generate a maximal subfield, of degree n.
// Over the field of an eigenvalue c of R, the solutions fall into n eigenspaces, and gcrd(F, R - c) stays irreducible
// over every larger field. No field of lower degree has such a factor. The cost is that of the eigenring and of one
// GCRD.
#pragma once

#include "rational/factor.hpp"

namespace priccati::internal {

/// Ascending.
std::vector<Index> absoluteFactorOrders(const KOperator& op);

/// For a factor that is proved irreducible: a monic right factor of it, over its own field or over an extension of
/// that.
KOperator absoluteRightFactor(const KFactor& factor);

} // namespace priccati::internal
