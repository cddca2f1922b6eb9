// From solutions of an operator in small modules to its factors, in time near linear in their degree.
//
// The first solution's annihilator is the rightmost factor. Applying it to the other solutions gives solutions of the
// cofactor, which itself is never formed. All solutions share one scalar factor, kept apart, so
// they stay polynomial and their common content can be removed at each step.
#pragma once

#include "connection/connection.hpp"
#include "operator/operator.hpp"

namespace priccati::internal {

/// A vector that the operator kills. Once the earlier factors are applied, it generates a simple module of this rank.
struct FlagVector {
  Connection module;
  /// Row i is coordinate i.
  Fraction vector;
  Index simpleRank;
};

/// Monic factors of L(D + twist), from the right, one for each vector.
std::vector<Operator> factorsOfFlag(const std::vector<FlagVector>& flag, const Fraction& twist);

/// The monic annihilator of a vector that generates a module of this rank, which need not be simple.
Operator monicAnnihilator(const Connection& module, const Fraction& vector, Index rank);

} // namespace priccati::internal
