// The Newton polygon of an operator at a place, over any field.
//
// A place is a monic irreducible polynomial, with the local parameter t = x - s at its root s, or 0 for infinity, with
// t = 1/x. In theta = t d/dt, the operator is the sum of b_j(t) theta (theta - 1) ... (theta - j + 1), with plus signs
// at infinity. The polygon lies under the points (j, valuation of b_j), and its slopes are the degrees in 1/t of the
// exponential parts.
//
// A Taylor coefficient costs one remainder modulo the place, and is computed when it is first asked for.
#pragma once

#include <limits>

#include "operator/operator.hpp"

namespace priccati::internal {

constexpr Index noValuation = std::numeric_limits<Index>::max();

struct Edge {
  Index left;
  Index right;
  Index rise;

  Rational slope() const { return {rise, right - left}; }
};

/// From left to right, starting at 0. The first edge is level, and may have length 0. The last valuation must exist.
std::vector<Edge> newtonPolygon(const std::vector<Index>& valuations);

/// The b_j, as series over the residue field. Its elements are polynomials modulo the place.
template <class P> class LocalForm {
public:
  /// In characteristic 0, reducing modulo a large place swells the numbers. With `isLazy`, coefficients are not
  /// reduced.
  LocalForm(const BasicPolyOperator<P>& op, P place, bool isLazy = false);

  bool isAtInfinity() const { return place_.isZero(); }
  /// Exact up to that of the leading coefficient. Those above it are `noValuation`.
  const std::vector<Index>& valuations() const { return valuations_; }
  bool isRegular() const { return std::ranges::min(valuations_) == valuations_.back(); }
  /// The coefficient of t^n in b_j.
  P coefficient(Index j, Index n);
  /// The coefficient of t^n in the operator, as a polynomial in theta.
  std::vector<P> level(Index n);

private:
  P place_;
  bool isLazy_;
  std::vector<P> rows_;
  std::vector<std::vector<P>> taylor_;
  std::vector<Index> valuations_;
};

/// Whether a polynomial is 0 in the residue field.
inline bool vanishesAt(const Poly& f, const Poly& place) { return (place.isZero() ? f : f % place).isZero(); }
inline bool vanishesAt(const KPoly& f, const KPoly& place) {
  return place.isZero() ? f.isZero() : exactQuotient(f, place).has_value();
}

} // namespace priccati::internal
