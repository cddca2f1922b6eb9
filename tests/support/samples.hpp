// Seeded random inputs, for the tests and the benchmark.
#pragma once

#include "curve/curve.hpp"
#include "matrix/poly_matrix.hpp"
#include "operator/operator.hpp"
#include "text/reader.hpp"

namespace priccati::internal::testing {

/// F_(p^degree), with the first irreducible polynomial as its minpoly.
Field fieldOf(Index p, Index degree = 1);
Index randomIndex(Index low, Index high);
/// Of exactly these degrees.
Poly randomPoly(const Field& field, Index degree);
Bivariate randomBivariate(const Field& field, Index degreeX, Index degreeY);
Operator randomOperator(const Field& field, Index order, Index degree);
PolyMatrix randomMatrix(const Field& field, Index rows, Index columns, Index degree);
/// Irreducible and separable. Many coefficients are 0, so that singular and wild curves are common.
Curve randomCurve(const Field& field, Index degreeX, Index degreeY);
/// An operator whose module is isomorphic to that of `op`.
Operator randomTwin(const Operator& op);

constexpr std::string_view legendre = "x*(1-x)*D^2 + (1-2*x)*D - 1/4";
/// Apery's operator for zeta(3).
constexpr std::string_view apery = "(x*D)^3 - x*(2*x*D+1)*(17*(x*D)^2+17*x*D+5) + x^2*(x*D+1)^3";
/// The hypergeometric operator of the quintic threefold.
constexpr std::string_view quintic = "(x*D)^4 - 5*x*(5*x*D+1)*(5*x*D+2)*(5*x*D+3)*(5*x*D+4)";

} // namespace priccati::internal::testing
