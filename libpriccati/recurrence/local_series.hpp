// The solutions exp(q) t^e (c_0 + c_1 t + ...) of an operator over F_q at a point or at infinity, and their
// derivatives.
//
// With the factor exp(q) t^e taken out, the operator is the sum of t^(shift + s) R_s(theta), so that the sum of
// R_s(n - s) c_(n-s) is 0 for each n. At a root n of R_0, that is a condition on the earlier coefficients, and c_n is
// free. A step is one dot product of length order times degree.
#pragma once

#include "operator/operator.hpp"

namespace priccati::internal {

/// f t^shift, for a series or a polynomial f.
struct Laurent {
  Poly f;
  Index shift = 0;

  Laurent operator+(const Laurent& other) const;
  Laurent operator*(const Laurent& other) const { return {f * other.f, shift + other.shift}; }
};

/// Functions exp(q) t^e f(t) near a point.
class Germs {
public:
  /// t is x - point, or 1/x without a point. t q' + e is `exponent` at 1/t.
  Germs(std::optional<Element> point, const Poly& exponent);

  bool isAtInfinity() const { return !point_; }
  /// A polynomial in x as one in t, and back for a degree that is at most `degree`. The second is up to a power of x.
  Laurent local(const Poly& f) const;
  Poly global(const Poly& f, Index degree) const;
  /// The derivative by x.
  Laurent derivative(const Laurent& germ) const;
  /// The operator on f, as polynomials in t before the powers of theta, and the power of t that was taken out of them.
  std::pair<Polys, Index> thetaForm(const PolyOperator& op) const;
  /// The powers of t that one derivative may lose.
  Index pole() const { return -theta_.shift; }

private:
  std::optional<Element> point_;
  // d/dx is theta_ theta + rest_, and both have the same shift.
  Laurent theta_;
  Laurent rest_;
};

/// The reduced echelon basis, by rising valuation, of the f mod t^precision that satisfy the first `precision`
/// equations. With `onlyFirst`, the roots after the first bring no further solutions.
Polys seriesSolutions(const Polys& thetaForm, Index precision, bool onlyFirst = false);

} // namespace priccati::internal
