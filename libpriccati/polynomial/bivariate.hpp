// Commutative polynomials in x and Y, as polynomials in Y with coefficients in F_q[x].
#pragma once

#include <functional>

#include "polynomial/poly.hpp"

namespace priccati::internal {

class Bivariate {
public:
  /// Zero.
  explicit Bivariate(const Field& field) : zero_(field) {}
  explicit Bivariate(const Poly& constant) : Bivariate(constant.field(), {constant}) {}
  Bivariate(const Field& field, Polys rows);
  static Bivariate y(const Field& field) { return Bivariate(Poly::one(field)).shiftedUp(1); }

  const Field& field() const { return zero_.field(); }
  /// The coefficients of 1, Y, Y^2, ...
  const Polys& rows() const { return rows_; }
  /// The same, padded with zeros.
  Polys rows(Index count) const;
  /// Zero outside the degree.
  const Poly& operator[](Index j) const { return j >= 0 && j < std::ssize(rows_) ? rows_[j] : zero_; }
  const Poly& lead() const { return (*this)[degreeY()]; }
  Index degreeY() const { return std::ssize(rows_) - 1; }
  Index degreeX() const { return maxDegree(rows_); }
  bool isZero() const { return rows_.empty(); }
  bool operator==(const Bivariate& other) const { return rows_ == other.rows_; }

  void addTerm(const Element& c, Index i, Index j);
  Bivariate& operator+=(const Bivariate& other);
  Bivariate operator+(const Bivariate& other) const { return std::move(Bivariate(*this) += other); }
  Bivariate operator-() const { return *this * Poly(field()(-1)); }
  Bivariate operator-(const Bivariate& other) const { return *this + -other; }
  Bivariate operator*(const Poly& c) const;
  Bivariate operator*(const Bivariate& other) const;

  /// Applies `f` to each row. The rows may move to another field.
  Bivariate map(const std::function<Poly(const Poly&)>& f) const;
  /// Times Y^count.
  Bivariate shiftedUp(Index count) const;
  Bivariate derivativeX() const;
  Bivariate derivativeY() const;
  /// With x and Y exchanged.
  Bivariate transposed() const;
  /// The polynomial in Y at a value of x.
  Poly atX(const Element& value) const;
  /// Without its content in F_q[x], and with a monic leading coefficient.
  Bivariate primitive() const;
  /// The p-th power.
  Bivariate frobenius() const;

private:
  void trim();

  Poly zero_;
  Polys rows_;
};

Bivariate pow(const Bivariate& a, Index exponent);

/// What a row of a `Bivariate` costs by itself, counted in coefficients against the size limit.
constexpr double rowOverhead = 10;

} // namespace priccati::internal
