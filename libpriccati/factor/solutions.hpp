// Rational solutions, eigenrings and isomorphisms. All are solutions of an operator in a module.
//
// Small solutions are sought first. If they are as many as psi at a point allows, the cost is about sqrt(p); otherwise
// the horizontal sections complete them, in about p.
#pragma once

#include "operator/operator.hpp"

namespace priccati::internal {

/// A basis over F_q(x^p) of the solutions in F_q(x).
std::vector<Operator> rationalSolutions(const Operator& op);

/// A basis over F_q(x^p) of the R of lower order than L such that L divides L R on the right.
std::vector<Operator> eigenring(const Operator& op);

/// An R with GCRD(R, b) = 1 such that b divides a R on the right, for a and b of one order. Unset only if none exists.
std::optional<Operator> isomorphism(const Operator& a, const Operator& b);

/// A basis over F_q(x^p) of the R of lower order than b such that b divides a R on the right. Neither has content.
std::vector<Operator> homomorphisms(const PolyOperator& a, const PolyOperator& b);

} // namespace priccati::internal
