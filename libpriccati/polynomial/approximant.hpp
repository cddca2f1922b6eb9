// Hermite-Pade approximation, one order at a time (Beckermann and Labahn 1994), in O(n precision^2).
#pragma once

#include "polynomial/poly.hpp"

namespace priccati::internal {

/// Polynomials c, not all zero and of least degree, with sum c[j] series[j] = 0 mod x^precision.
Polys leastApproximant(const Polys& series, Index precision);

} // namespace priccati::internal
