// The paper's Algorithm 3: seek a solution in the Riemann-Roch space of A(D), for ever larger random divisors D.
//
// The spaces come from the caller, such as the plugin with Singular's brnoeth.lib. That source can fail or be wrong, so
// nothing rests on it: solvability is decided by the local invariants, and a solution is verified.
#pragma once

#include <functional>

#include "riccati/riccati.hpp"

namespace priccati::internal {

struct DivisorChoice {
  /// D is the sum of this many random divisors of degree 2g + 1 or just above.
  Index divisors;
  /// Whether to work in random affine coordinates.
  bool changeCoordinates;
  int seed;
};

/// Returns the functions f B N_Y for a basis f of L(A(D)), where a = A/B, or throws.
using RiemannRoch = std::function<std::vector<Quotient>(const DivisorChoice&)>;

/// Unset only if there is no solution. Throws an `Error` that names the cause if it finds none although one exists.
std::optional<Quotient> solveByRiemannRoch(const RiccatiEquation& equation, const RiemannRoch& riemannRoch);

} // namespace priccati::internal
