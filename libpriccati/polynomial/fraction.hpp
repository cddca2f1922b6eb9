// Commutative polynomials in Y over F_q(x), as one numerator over one denominator.
//
// Those of degree 0 are the rational functions. Operators, elements of a function field and vectors over F_q(x) are
// all stored this way, so that one gcd serves all their coefficients.
#pragma once

#include "polynomial/bivariate.hpp"

namespace priccati::internal {

class Fraction {
public:
  /// Zero.
  explicit Fraction(const Field& field) : Fraction(Bivariate(field)) {}
  explicit Fraction(const Poly& numerator) : Fraction(Bivariate(numerator)) {}
  explicit Fraction(Bivariate numerator);
  /// Cancels to lowest terms, with a monic denominator.
  Fraction(const Bivariate& numerator, const Poly& denominator);
  Fraction(const Poly& numerator, const Poly& denominator) : Fraction(Bivariate(numerator), denominator) {}
  /// For a pair that is known to have no common factor.
  static Fraction inLowestTerms(Bivariate numerator, Poly denominator);

  const Field& field() const { return denominator_.field(); }
  const Bivariate& numerator() const { return numerator_; }
  const Poly& denominator() const { return denominator_; }
  Index degreeY() const { return numerator_.degreeY(); }
  Index degreeX() const { return std::max(numerator_.degreeX(), denominator_.degree()); }
  bool isZero() const { return numerator_.isZero(); }
  bool operator==(const Fraction& other) const = default;
  /// The coefficient of Y^j.
  Fraction operator[](Index j) const { return {numerator_[j], denominator_}; }

  Fraction operator-() const { return inLowestTerms(-numerator_, denominator_); }
  Fraction operator+(const Fraction& other) const;
  Fraction operator-(const Fraction& other) const { return *this + -other; }
  Fraction operator*(const Fraction& other) const;
  /// For a rational function other than zero.
  Fraction inverse() const { return inLowestTerms(Bivariate(denominator_), numerator_[0]); }

private:
  Bivariate numerator_;
  Poly denominator_;
};

/// f'/f, for f other than zero.
Fraction logarithmicDerivative(const Poly& f);
Fraction logarithmicDerivative(const Fraction& f);

} // namespace priccati::internal
