// The function field F_q(x)[Y]/(N) of a plane curve. An element is a `Fraction` of degree below N's in Y.
#pragma once

#include "polynomial/fraction.hpp"
#include "polynomial/poly_matrix.hpp"

namespace priccati::internal {

/// A function given as a quotient of two polynomials in x and Y.
struct Quotient {
  Bivariate numerator;
  Bivariate denominator;

  static Quotient y(const Field& field) { return {Bivariate::y(field), Bivariate(Poly::one(field))}; }
};

bool isSeparable(const Bivariate& curve);
/// Throws an `InputError` unless the polynomial involves Y.
void requireCurve(const Bivariate& curve);
bool isIrreducible(const Bivariate& curve);

class FunctionField {
public:
  /// For a curve that is known to be irreducible over F_q(x) and separable in Y.
  explicit FunctionField(const Bivariate& curve) : curve_(curve.primitive()) {}
  /// For any polynomial. Throws an `InputError` that says what it lacks.
  static FunctionField checked(const Bivariate& curve);

  const Field& field() const { return curve_.field(); }
  const Bivariate& curve() const { return curve_; }
  Index degree() const { return curve_.degreeY(); }

  Fraction reduce(const Fraction& f) const;
  Fraction multiply(const Fraction& a, const Fraction& b) const { return reduce(a * b); }
  Fraction pow(const Fraction& a, Index exponent) const;
  /// Throws an `InputError` if the denominator vanishes on the curve.
  Fraction element(const Quotient& f) const;
  void requireDefined(const Quotient& f) const;
  /// The matrix of b -> b' + f b on 1, Y, Y^2, ...: column j is the image of Y^j.
  RationalMatrix derivationMatrix(const Quotient& f) const;

private:
  Bivariate curve_;
};

/// The matrix with these columns, each padded to `height` entries.
RationalMatrix matrixOfColumns(const std::vector<Fraction>& columns, Index height);

} // namespace priccati::internal
