// Homomorphisms of bounded degree between operators over F_q, from short series.
//
// At an ordinary point, an R that takes the solutions of b to those of a is the sum of c_ik z_k B(., w_i) for constants
// c_ik. Here z runs over the solutions of a, w over those of b's adjoint, and B is Lagrange's concomitant. That the
// coefficients of R are rational within the bounds is a linear system for the c_ik. Every true R solves it.
#pragma once

#include "field/matrix.hpp"
#include "operator/operator.hpp"

namespace priccati::internal {

/// Denominator times R has polynomial coefficients of at most this degree. Each is tested on `margin` terms
/// more than the order of a.
struct MapBounds {
  Poly denominator;
  Index degree;
  Index margin;
};

/// Not confirmed.
struct PairedMap {
  Polys numerators;
  /// From y, y', ... to R(y), R(y)', ... at the point, as columns.
  Matrix action;
};

/// The largest degree that series of p terms can test.
Index largestPairedDegree(const PolyOperator& a, const PolyOperator& b, Index margin);
double pairingNanoseconds(const PolyOperator& a, const PolyOperator& b, Index degree);
/// A basis over F_q. The centre is ordinary for both operators, and no root of the denominator.
std::vector<PairedMap> pairedMaps(const PolyOperator& a, const PolyOperator& b, const Element& centre,
                                  const MapBounds& bounds);

} // namespace priccati::internal
