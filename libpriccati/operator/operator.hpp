// The ring F_q(x)<D>, with D a = a D + a'.
#pragma once

#include "polynomial/fraction.hpp"

namespace priccati::internal {

class Operator {
public:
  /// Y is read as D, with the coefficients on its left.
  explicit Operator(Fraction symbol) : symbol_(std::move(symbol)) {}
  explicit Operator(Bivariate symbol) : symbol_(std::move(symbol)) {}
  explicit Operator(const Poly& function) : symbol_(function) {}
  static Operator one(const Field& field) { return Operator(Poly::one(field)); }
  static Operator d(const Field& field) { return Operator(Bivariate::y(field)); }

  const Field& field() const { return symbol_.field(); }
  const Fraction& symbol() const { return symbol_; }
  const Bivariate& numerator() const { return symbol_.numerator(); }
  const Poly& denominator() const { return symbol_.denominator(); }
  /// -1 for zero.
  Index order() const { return symbol_.degreeY(); }
  bool isZero() const { return symbol_.isZero(); }
  bool operator==(const Operator& other) const = default;
  Fraction operator[](Index j) const { return symbol_[j]; }
  Fraction lead() const { return symbol_[order()]; }

  Operator operator-() const { return Operator(-symbol_); }
  Operator operator+(const Operator& other) const { return Operator(symbol_ + other.symbol_); }
  Operator operator-(const Operator& other) const { return Operator(symbol_ - other.symbol_); }
  Operator operator*(const Operator& other) const;
  /// Throws an `InputError` unless this is a rational function other than zero.
  Operator inverse() const;

  Operator monic() const;
  Operator adjoint() const;
  /// L(f), for an f of order 0.
  Operator apply(const Operator& function) const;

private:
  Fraction symbol_;
};

/// Throws a `LimitError` if the result would pass the size limit.
Operator pow(const Operator& base, Index exponent);
/// The same check, for a power in the commutative ring too.
void requirePowerSize(const Fraction& base, Index exponent);

/// `monic()` for a symbol without content, which needs no gcd.
Operator monicOf(const Bivariate& symbol);
/// D times an operator with polynomial coefficients.
Bivariate leftMultiplyByD(const Bivariate& symbol);
/// L(D + f) made monic, for an L without content. For f = c'/c this is the conjugate by c.
Operator monicTwist(const Bivariate& symbol, const Fraction& f);
/// The image under x -> 1/x, up to a factor on the left.
Bivariate invertVariable(const Bivariate& symbol);

} // namespace priccati::internal
