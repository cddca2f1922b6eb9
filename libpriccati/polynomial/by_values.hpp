// Products of large matrices of short polynomials, by their values at 0, 1, 2, ...
//
// Evaluation, the products at the points and interpolation are all products of constant matrices. That is quadratic in
// the length. But it needs one modulus where transforms need up to three, and has no shortest length.
#pragma once

#include "field/matrix.hpp"
#include "polynomial/poly.hpp"

namespace priccati::internal {

/// Over F_p. Row k is `vanishing`/(x - points[k]), over the value of `slope` at that point.
Matrix lagrangeBasis(const Words& points, const Poly& vanishing, const Poly& slope);

/// As `multiplyMatrices`, over F_p, for products that have at most p coefficients. Neither matrix is 0.
Polys multiplyByValues(const Polys& a, const Polys& b, Index inner);

} // namespace priccati::internal
