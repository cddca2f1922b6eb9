// Riemann-Roch spaces from Singular's brnoeth.lib, through the procedure `riemannRochBasis` of priccati.lib.
//
// That library prints, sets options, leaves objects behind, clashes with the user's names and cannot be interrupted
// safely. So this is called in a child process only, and puts nothing back.
#pragma once

#include "priccati/curves.hpp"

namespace priccati::plugin {

std::vector<Quotient> riemannRochByBrnoeth(const RiemannRochRequest& request);

} // namespace priccati::plugin
