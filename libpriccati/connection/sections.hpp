// The solutions of an equation in F_q(x)^n, as a vector space over the constants F_q(x^p). Linear in p.
//
// Times a p-th power every solution is a polynomial. So it is enough to know the polynomial solutions, which are a free
// module over F_q[z], where z = x^p. The result is a minimal basis of it (Forney 1975): no basis has lower degrees in
// z. sections.cpp has the proof. The equation may be singular anywhere, but where F_q has no ordinary point and 0 is
// an irregular one, every step has inputs and the cost is cubic in p.
#pragma once

#include "recurrence/equation.hpp"

namespace priccati::internal {

/// A basis, by increasing degree.
std::vector<Polys> polynomialSolutions(const Equation& equation);

} // namespace priccati::internal
