// Seeded operators over Q whose factors are known from theorems, for the tests and the benchmark.
#pragma once

#include "exact/q_poly.hpp"
#include "support/samples.hpp"

namespace priccati::internal::testing {

inline QOperator overQ(std::string_view text) { return readOperator(text, Rationals()); }
/// Of exactly these degrees, with coefficients of one digit.
QPoly randomQPoly(Index degree);
QOperator randomQOperator(Index order, Index degree);
/// prod (xD + b_i) - x prod (xD + a_j), where no a_j - b_i is an integer. So it is irreducible over the algebraic
/// closure (Beukers and Heckman 1989; Katz 1990 where there are fewer a_j).
QOperator randomHypergeometric(Index order, Index numerators);
/// The operator of the R(y), for a random R. For an irreducible operator, the module is the same.
QOperator randomGauge(const QOperator& op);
/// It kills the sum of x^n sum (n!/(k_1! ... k_d!))^2, which counts the closed walks on the cubic lattice of dimension
/// d. Its order is d - 1.
QOperator walkOperator(Index dimension);

} // namespace priccati::internal::testing
