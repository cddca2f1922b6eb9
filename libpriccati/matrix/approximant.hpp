// Hermite-Pade approximation: polynomials c with sum c[j] series[j] = 0 mod x^precision.
//
// These c form a free module of rank n, the number of series. A basis in weak Popov form has rows of least degrees, and
// every c of degree at most d is a combination of its rows of degree at most d. The basis is built one order at a time
// for short series (Beckermann and Labahn 1994), and above that as the product of the bases for the two halves of the
// precision (Giorgi, Jeannerod and Villard 2003). That costs about n^2 precision log(precision).
#pragma once

#include "polynomial/poly.hpp"

namespace priccati::internal {

/// The first `count` rows of degree at most `degree`, by rising degree and then by the last entry that reaches it. The
/// first row is unique up to a constant factor. With a stride, c[j] is taken at x^stride.
std::vector<Polys> approximants(const Polys& series, Index precision, Index degree, Index count, Index stride = 1);
/// The same by the quadratic method.
std::vector<Polys> approximantsPlain(const Polys& series, Index precision, Index degree, Index count, Index stride = 1);

/// A c other than zero, of least degree.
inline Polys leastApproximant(const Polys& series, Index precision) {
  return approximants(series, precision, precision, 1)[0];
}

} // namespace priccati::internal
