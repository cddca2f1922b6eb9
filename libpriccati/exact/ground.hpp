// Polynomials in x over a ground field: Q, or the rational functions in some parameters. Every field of characteristic
// 0 is a finite extension of one of those.
//
// A polynomial in which no parameter occurs is a `QPoly`, and costs no more. Any other is a quotient of two polynomials
// over Z in lowest terms, whose denominator is free of x and has a positive first term. The members are those of
// `QPoly`.
#pragma once

#include <memory>

#include "exact/m_poly.hpp"

namespace priccati::internal {

class GroundPoly {
public:
  struct Fraction {
    MPoly above;
    MPoly below;
  };

  GroundPoly(QPoly f = {}) : rational_(std::move(f)) {}
  explicit GroundPoly(const Rational& constant) : rational_(constant) {}
  /// Cancels.
  GroundPoly(const MPoly& above, const MPoly& below);
  explicit GroundPoly(MPoly f);
  static GroundPoly inLowestTerms(MPoly above, MPoly below);

  /// Null if a parameter occurs.
  const QPoly* rational() const { return fraction_ ? nullptr : &rational_; }
  /// Null unless one does.
  const Fraction* fraction() const { return fraction_.get(); }
  /// Either kind as a fraction in so many variables, with x.
  std::shared_ptr<const Fraction> asFraction(Index variables) const;

  Index length() const { return fraction_ ? above().powerOfX(0) + 1 : rational_.length(); }
  Index degree() const { return length() - 1; }
  Index valuation() const { return fraction_ ? above().powerOfX(above().termCount() - 1) : rational_.valuation(); }
  bool isZero() const { return !fraction_ && rational_.isZero(); }
  bool isOne() const { return !fraction_ && rational_.isOne(); }
  /// With parameters, it counts all terms of the longest coefficient.
  double height() const;
  bool operator==(const GroundPoly& other) const;
  /// The sign of the first term.
  int sign() const { return fraction_ ? above().sign() : sgn(rational_.lead().numerator()); }
  /// The least constant that leaves no fraction.
  GroundPoly denominator() const;
  /// The constant term of the expansion in Laurent series at 0, in one parameter after the other. It is linear over Q.
  Rational rationalPart() const;

  GroundPoly& operator+=(const GroundPoly& other);
  GroundPoly& operator-=(const GroundPoly& other);
  GroundPoly operator-() const { return fraction_ ? inLowestTerms(-above(), below()) : GroundPoly(-rational_); }
  GroundPoly operator*(const Rational& c) const;
  /// For a constant other than 0.
  GroundPoly inverse() const;
  GroundPoly monic() const;
  /// With a value in place of a variable. Unset if the denominator vanishes.
  std::optional<GroundPoly> substituted(Index variable, const GroundPoly& value, Index variables) const;

  GroundPoly slice(Index first, Index last) const;
  GroundPoly shiftedUp(Index count) const;
  std::optional<Poly> reduced(const Field& field, const ParameterValues& values) const;
  GroundPoly dividedDerivative(Index m, Index stride) const;
  GroundPoly reversed(Index count, Index stride) const;
  GroundPoly restrided(Index stride, Index newStride, Index first, Index count) const;
  Index width(Index stride) const;

private:
  const MPoly& above() const { return fraction_->above; }
  const MPoly& below() const { return fraction_->below; }

  QPoly rational_;
  std::shared_ptr<const Fraction> fraction_;
};

inline GroundPoly operator+(GroundPoly a, const GroundPoly& b) { return std::move(a += b); }
inline GroundPoly operator-(GroundPoly a, const GroundPoly& b) { return std::move(a -= b); }

// ground_arithmetic.cpp
GroundPoly operator*(const GroundPoly& a, const GroundPoly& b);
GroundPoly pow(const GroundPoly& a, Index exponent);
/// The sum of many, in nearly linear time.
GroundPoly sumOf(std::span<const GroundPoly> terms);
std::optional<GroundPoly> exactQuotient(const GroundPoly& a, const GroundPoly& b);
GroundPoly gcd(const GroundPoly& a, const GroundPoly& b);
/// In no particular order.
std::vector<Power<GroundPoly>> irreducibleFactors(const GroundPoly& f);
/// Times the constant with a positive first term that makes their coefficients coprime polynomials over Z.
std::vector<GroundPoly> integral(std::vector<GroundPoly> polys);

} // namespace priccati::internal
