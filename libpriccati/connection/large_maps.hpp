// All homomorphisms between two operators, in time about p.
//
// They are the solutions of a in the module of b, whose recurrence is as long as b's order times its degree. Where b
// has high order and its towers have low degree, it pays to go through those. A solution w of b's adjoint in a tower
// gives, by Lagrange's concomitant, a map from the dual tower T into b's module. Those for the summands make that
// module the sum of the T, so the solutions of a in each T give a basis.
#pragma once

#include "connection/connection.hpp"

namespace priccati::internal {

/// A basis over F_q(x^p) of the R of lower order than b such that b divides a R on the right. Picks one of the two
/// below.
std::vector<RationalVector> allHomomorphisms(const PolyOperator& a, const PolyOperator& b);

std::vector<RationalVector> homomorphismsBySections(const PolyOperator& a, const PolyOperator& b);
std::vector<RationalVector> homomorphismsByTowers(const PolyOperator& a, const PolyOperator& b);

} // namespace priccati::internal
