// The solutions of an equation in F_q(x)^n, as a vector space over the constants F_q(x^p). Linear in p.
//
// Times a p-th power every solution is a polynomial, and the polynomial ones are the passes through the periodic Taylor
// recurrence that start and end in the zero state. The search extends, one period at a time, only those passes whose
// state is new, so it stops by itself, with a complete basis of least degree in x^p.
#pragma once

#include "recurrence/equation.hpp"

namespace priccati::internal {

/// A basis, by increasing degree.
std::vector<Polys> polynomialSolutions(const Equation& equation);

} // namespace priccati::internal
