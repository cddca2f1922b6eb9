// Euclid's algorithm over F_p, in place: the leaves of the half-GCD.
//
// Nearly every quotient has degree 1. Such a step is one pass over the coefficients, and needs no inverse, since a
// remainder matters only up to a constant factor.
#pragma once

#include "polynomial/poly.hpp"

namespace priccati::internal {

/// Monic.
Poly shortGcd(const Poly& a, const Poly& b);
/// The 2 x 2 matrix, row after row, that takes a and b to two remainders in a row, of which only the first has a degree
/// above the target. Here deg a > deg b.
Polys shortSteps(const Poly& a, const Poly& b, Index target);

} // namespace priccati::internal
