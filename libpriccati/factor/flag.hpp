// From solutions of an operator in small modules to its factors, in time near linear in their degree.
//
// The first solution's annihilator is the rightmost factor. Applying it to the other solutions gives solutions of the
// cofactor, which itself is never formed. All solutions share one scalar factor, kept as its logarithmic derivative, so
// they stay polynomial and their common content can be removed at each step.
#pragma once

#include "module/connection.hpp"
#include "operator/operator.hpp"

namespace priccati {

/// A vector that the operator kills. Once the earlier factors are applied, it generates a simple module of this rank.
struct FlagVector {
  Connection module;
  Polys entries;
  Index simpleRank;
};

/// Monic factors of L(D + twist), from the right, one for each vector.
std::vector<Operator> factorsOfFlag(std::vector<FlagVector> flag, Fraction twist);

} // namespace priccati
