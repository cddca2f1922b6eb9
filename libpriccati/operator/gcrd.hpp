// Greatest common right divisors and least common left multiples over F_q(x).
//
// Both come from Sylvester's matrix of the D^i A and the D^j B, so no fraction is formed on the way: the GCRD from its
// echelon form at points, and the LCLM from its first dependence (Bostan, Chyzak, Li and Salvy 2012). Euclid's
// algorithm is the plain method beside them.
#pragma once

#include "operator/division.hpp"

namespace priccati::internal {

/// All monic, or 0.
Operator gcrd(const Operator& a, const Operator& b);
Operator gcrdPlain(const Operator& a, const Operator& b);
/// For positive orders. Unset if the field has too few points.
std::optional<Operator> gcrdByInterpolation(const Operator& a, const Operator& b);
Operator lclm(const Operator& a, const Operator& b);

/// Of operators other than 0, without content. It rests on values at random points, and the caller confirms it.
PolyOperator likelyGcrd(const std::vector<PolyOperator>& ops);

} // namespace priccati::internal
