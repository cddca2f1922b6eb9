// The solutions of an equation in F_q(x)^n whose degree is small, at a cost that does not depend on p.
//
// A short series at an ordinary point, times a power of the singular locus, must stop early. Each candidate is
// confirmed exactly. Solutions may be missed, so an empty result proves nothing.
#pragma once

#include "arithmetic/equation.hpp"
#include "arithmetic/fraction.hpp"

namespace priccati {

/// Independent over F_q(x^p), the smallest first. The search stops once it has `enough`. Row i is entry i.
std::vector<Fraction> smallSolutions(const Equation& equation, Index enough);

} // namespace priccati
