// Riemann-Roch spaces from Singular's brnoeth.lib, through the procedure `riemannRochBasis` of priccati.lib.
//
// That library prints, sets options, leaves objects behind, clashes with the user's names and cannot be interrupted
// safely. So it runs in a child process.
#pragma once

#include "riccati/brill_noether.hpp"

namespace priccati::plugin {

RiemannRochSpace riemannRochByBrnoeth(const RiccatiEquation& equation, const RiemannRochRequest& request);

} // namespace priccati::plugin
