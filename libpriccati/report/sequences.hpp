// The proofs about one power series, in words: its least operator, and whether it is algebraic.
#pragma once

#include "operator/operator.hpp"
#include "priccati/names.hpp"

namespace priccati::internal {

/// A verdict that is undecided is reported as that, and raises no error.
std::string explainSeries(const KOperator& op, const Scalars& start, const Names& names);

} // namespace priccati::internal
