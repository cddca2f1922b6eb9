// An operator as another system, or LaTeX, takes it.
//
// The variable keeps its name unless that is no name there. The derivation and the unknown function get names that the
// reader takes back in the same ring.
#pragma once

#include "operator/operator.hpp"
#include "priccati/names.hpp"

namespace priccati::internal {

template <class P>
std::string format(const BasicOperator<P>& op, Style style, const Names& names, bool isFactored = false);

} // namespace priccati::internal
