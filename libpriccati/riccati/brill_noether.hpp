// The paper's Algorithm 3: seek a solution in the Riemann-Roch space of A(D), for ever larger random divisors D.
//
// The spaces come from the caller, who has an interpreter for Singular's brnoeth.lib. That library can fail or be
// wrong, so nothing rests on it: solvability is decided by the local invariants, and a solution is verified.
#pragma once

#include <functional>

#include "riccati/riccati.hpp"

namespace priccati {

struct RiemannRochRequest {
  /// D is the sum of this many random divisors of degree 2g + 1 or just above.
  Index divisors;
  /// Whether to work in random affine coordinates.
  bool changeCoordinates;
  int seed;
};

/// The functions g = f B N_Y for a basis f of L(A(D)), where a = A/B; or why there is no basis.
struct RiemannRochSpace {
  std::vector<Quotient> basis;
  std::string failure;
};

using RiemannRoch = std::function<RiemannRochSpace(const RiccatiEquation&, const RiemannRochRequest&)>;

/// Unset only if there is no solution. Throws an `Error` that names the cause if it finds none although one exists.
std::optional<Quotient> solveByRiemannRoch(const RiccatiEquation& equation, const RiemannRoch& riemannRoch);

/// What every refusal of this method ends with.
constexpr std::string_view defaultMethodAdvice = "; the default method \"cartier\" has no such restriction";

} // namespace priccati
