// Splits off the factors of small degree over F_q, and leaves the rest whole.
//
// At a large prime these are the factors from characteristic 0. They come from the probes of `search/probe.hpp`, at a
// cost that does not grow with p. The p-curvature is used only where no probe settles the matter.
#pragma once

#include "operator/operator.hpp"

namespace priccati::internal {

/// The leading coefficient, then monic operators. Their product from left to right is the operator.
std::vector<Operator> factorSmall(const Operator& op);

} // namespace priccati::internal
