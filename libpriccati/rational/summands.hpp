// Direct sums over Q(x), from the idempotents of the eigenring, and block forms of systems.
#pragma once

#include "exact/q_poly.hpp"
#include "factor/systems.hpp"
#include "operator/operator.hpp"

namespace priccati::internal {

/// Monic indecomposable operators whose LCLM is the operator made monic, by rising order.
std::vector<QOperator> lclmFactor(const QOperator& op);

/// Both go through a cyclic vector, which always exists in characteristic 0.
BasicBlockForm<QPoly> triangularize(const BasicRationalMatrix<QPoly>& system);
BasicBlockForm<QPoly> decompose(const BasicRationalMatrix<QPoly>& system);

} // namespace priccati::internal
