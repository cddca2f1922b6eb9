// From solutions of an operator in small modules to its factors, in time near linear in their degree.
//
// The vectors must be a flag: each is a solution of the operator, and modulo the earlier ones it generates a simple
// module of the stated rank. For rank 1 this is the classical factorisation by quotients of Wronskians.
//
// The first solution's annihilator is the rightmost factor. Applying it to the other solutions gives solutions of the
// cofactor, which itself is never formed: it would have degree about p, and recursing on it would cost p^2. All
// solutions share one scalar factor c, which is kept apart. So they stay polynomial, their common content can be
// removed at each step, and a factor is the annihilator of the scaled solution with D + c'/c in place of D.
#pragma once

#include "connection/connection.hpp"
#include "operator/operator.hpp"

namespace priccati::internal {

/// A vector that the operator kills. Once the earlier factors are applied, it generates a simple module of this rank.
struct FlagVector {
  Connection module;
  RationalVector vector;
  Index simpleRank;
};

/// Monic factors of L(D + twist), from the right, one for each vector.
std::vector<Operator> factorsOfFlag(const std::vector<FlagVector>& flag, const RationalFunction& twist);

/// The monic annihilator of a vector that generates a module of the stated rank, which need not be simple.
Operator monicAnnihilator(const FlagVector& generator);

} // namespace priccati::internal
