// From solutions of an operator in small modules to its factors, in time near linear in their degree.
//
// The vectors must be a flag: each is a solution of the operator, and modulo the earlier ones it generates a simple
// module of the stated rank. For rank 1 this is the classical factorisation by quotients of Wronskians.
//
// The first solution's annihilator is the rightmost factor. Applying it to the other solutions gives solutions of the
// cofactor, which itself is never formed: it would have degree about p, and recursing on it would cost p^2. The
// solutions are scaled by some c, and a factor is the annihilator of the scaled one with D + c'/c in place of D.
#pragma once

#include "factor/remaining.hpp"
#include "operator/operator.hpp"

namespace priccati::internal {

/// Monic factors of L(D + twist), from the right, one for each simple module that is left.
std::vector<Operator> factorsOfFlag(Remaining remaining, const RationalFunction& twist);

/// The monic annihilator of a vector that generates a module of the stated rank, which need not be simple.
Operator monicAnnihilator(const FlagVector& generator);

} // namespace priccati::internal
