// From the Wronskians P_0, P_1, ... of `wronskians.hpp` to the factors of order 1, in lowest terms.
//
// The gcds cost more than all else, and most can be saved. The sets of exponents at an ordinary point grow with k, so a
// multiple root of P_k is a root of P_(k-1) or of P_(k+1). If every other P_k is coprime to its neighbours, then all
// are squarefree and coprime to theirs, and nothing cancels. That is one gcd for two factors, and none at order 2.
// At the other extreme, for a symmetric power of an operator of order 2, every root has the highest multiplicity
// there is. Extracting a root of P_1 shows that, and again no gcd is needed.
#pragma once

#include "operator/operator.hpp"

namespace priccati::internal {

struct WronskianChain {
  Polys wronskians;
  /// Factor k is D - P_k'/P_k + P_(k-1)'/P_(k-1) + smallTerms[k - 1].
  std::vector<RationalFunction> smallTerms;
  /// Whether the last Wronskian is that of all solutions.
  bool isComplete = false;

  /// From the right, one for each small term.
  std::vector<Operator> factors() const;
};

} // namespace priccati::internal
