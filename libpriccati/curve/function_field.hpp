// The function field F_q(x)[Y]/(N) of a separable curve, with the derivation d/dx.
#pragma once

#include "curve/curve.hpp"
#include "matrix/poly_matrix.hpp"

namespace priccati::internal {

/// A function as its user writes it: a quotient of two polynomials in x and Y, which may be far smaller than the
/// `AlgebraicFunction` that it stands for.
struct Quotient {
  Bivariate numerator;
  Bivariate denominator;

  static Quotient y(const Field& field) { return {Bivariate::y(field), Bivariate(Poly::one(field))}; }
};

class FunctionField {
public:
  /// Throws an `InputError` if the curve is not separable in Y.
  explicit FunctionField(Curve curve);
  static FunctionField checked(const Bivariate& equation) { return FunctionField(Curve::checked(equation)); }

  const Field& field() const { return curve_.field(); }
  const Bivariate& equation() const { return curve_.equation(); }
  Index degree() const { return curve_.degreeY(); }

  AlgebraicFunction operator()(const BivariateFraction& f) const { return {curve_, f}; }
  AlgebraicFunction operator()(const Bivariate& f) const { return {curve_, BivariateFraction(f)}; }
  /// Throws an `InputError` if the denominator vanishes on the curve.
  AlgebraicFunction element(const Quotient& f) const;
  void requireDefined(const Quotient& f) const;
  /// The matrix of b -> b' + f b on 1, Y, Y^2, ...: column j is the image of Y^j.
  RationalMatrix derivationMatrix(const Quotient& f) const;

private:
  Curve curve_;
};

} // namespace priccati::internal
