// Dense polynomials in x over Q, by FLINT, with the interface of those over a finite field. All arithmetic is
// guarded, as `core/long_numbers.hpp` describes.
//
// Types over Q carry a Q in front of the name that they have over F_q.
#pragma once

#include "core/flint.hpp"
#include "field/rationals.hpp"
#include "polynomial/fraction.hpp"
#include "polynomial/transfer.hpp"

namespace priccati::internal {

class QPoly {
public:
  using Field = Rationals;
  using Element = Rational;

  /// Collects terms in any order. Adding each to a polynomial would rescale all others.
  class Builder {
  public:
    explicit Builder(Rationals /*field*/) {}
    Index degree() const { return std::ssize(coefficients_) - 1; }
    void addTerm(const Rational& c, Index exponent);
    explicit operator QPoly() const { return QPoly(coefficients_); }

  private:
    std::vector<Rational> coefficients_;
  };

  /// Zero.
  explicit QPoly(Rationals /*field*/ = {}) {
    ensureGmpIsSafe();
    fmpq_poly_init(&value_);
  }
  explicit QPoly(const Rational& constant);
  /// From the constant coefficient up.
  explicit QPoly(const std::vector<Rational>& coefficients);
  QPoly(const QPoly& other);
  QPoly(QPoly&& other) noexcept : QPoly() { std::swap(value_, other.value_); }
  QPoly& operator=(QPoly other) noexcept {
    std::swap(value_, other.value_);
    return *this;
  }
  ~QPoly() { fmpq_poly_clear(&value_); }
  static QPoly one(Rationals /*field*/ = {}) { return QPoly(Rational(1)); }
  static QPoly x(Rationals /*field*/ = {}) { return one().shiftedUp(1); }
  static QPoly linear(const Rational& root) { return x() -= QPoly(root); }

  static const Rationals& field();
  const fmpq_poly_struct* get() const { return &value_; }
  fmpq_poly_struct* get() { return &value_; }
  Index length() const { return value_.length; }
  /// -1 for zero.
  Index degree() const { return length() - 1; }
  /// The index of the first coefficient that is not zero; the length for zero.
  Index valuation() const;
  bool isZero() const { return length() == 0; }
  bool isOne() const { return fmpq_poly_is_one(&value_) != 0; }
  /// The words of the longest numerator and of the common denominator.
  double height() const;
  /// With every coefficient as long as the longest, as FLINT's products take it.
  double size() const { return size::table(length(), 1 + height()); }
  /// What is stored. The coefficients are integers over one denominator.
  struct Extent {
    double terms = 0;
    double numerators = 0;
    double denominator = 0;

    double mean() const { return numerators / std::max(terms, 1.0); }
    double words() const { return numerators + denominator; }
  };
  Extent extent() const;
  bool operator==(const QPoly& other) const { return fmpq_poly_equal(&value_, &other.value_) != 0; }
  /// Zero outside the length.
  Rational operator[](Index i) const;
  Rational lead() const { return (*this)[degree()]; }
  Rational operator()(const Rational& point) const;
  /// The greatest number of which all coefficients are integer multiples.
  Rational content() const;

  QPoly& operator+=(const QPoly& other);
  QPoly& operator-=(const QPoly& other);
  /// Adds c x^shift other.
  void addScaled(const QPoly& other, const Rational& c, Index shift = 0) { *this += (other * c).shiftedUp(shift); }
  void addTerm(const Rational& c, Index exponent) { addScaled(one(), c, exponent); }

  QPoly operator-() const;
  QPoly operator*(const Rational& c) const;
  QPoly monic() const;
  QPoly derivative() const;
  /// The m-th derivative over m!.
  QPoly dividedDerivative(Index m) const;
  /// The coefficients from `first` up to `last`, moved down to 0.
  QPoly slice(Index first, Index last) const;
  QPoly truncated(Index count) const { return slice(0, count); }
  QPoly shiftedDown(Index count) const { return slice(count, length()); }
  QPoly shiftedUp(Index count) const;
  /// x^(count - 1) f(1/x), for count >= length.
  QPoly reversed(Index count) const;
  /// Unset if p divides a denominator. Any thread may call this.
  std::optional<Poly> reduced(const internal::Field& field) const;

private:
  template <class Operation> QPoly& add(const QPoly& other, const Operation& operation);

  fmpq_poly_struct value_{};
};

template <> struct Transfer<QPoly> {
  static void append(std::string& bytes, const QPoly& f);
  static QPoly take(std::string_view& bytes);
};

/// One call of FLINT that writes one polynomial.
template <class Call> QPoly byFlint(const Demand& demand, const Call& call) {
  return guarded(demand, [&] {
    QPoly result;
    call(result.get());
    return result;
  });
}

using QPolys = std::vector<QPoly>;
using QBivariate = BasicBivariate<QPoly>;
using QFunction = BasicRationalFunction<QPoly>;
using QVector = BasicRationalVector<QPoly>;

inline QPoly operator+(QPoly a, const QPoly& b) { return std::move(a += b); }
inline QPoly operator-(QPoly a, const QPoly& b) { return std::move(a -= b); }

// q_poly_arithmetic.cpp
QPoly operator*(const QPoly& a, const QPoly& b);
QPoly multiplyTruncated(const QPoly& a, const QPoly& b, Index count);
QPoly pow(const QPoly& a, Index exponent);
/// The product of two matrices with `inner` as their common dimension, all stored row after row.
QPolys multiplyMatrices(const QPolys& a, const QPolys& b, Index inner);
/// Unset unless b divides a.
std::optional<QPoly> exactQuotient(const QPoly& a, const QPoly& b);
/// For a b that divides a.
QPoly operator/(const QPoly& a, const QPoly& b);
QPoly operator%(const QPoly& a, const QPoly& b);
/// f(x + c).
QPoly translate(const QPoly& f, const Rational& c);
/// Monic.
QPoly gcd(const QPoly& a, const QPoly& b);
QPoly lcm(const QPoly& a, const QPoly& b);
/// Divides the polynomials, not all zero, by their monic gcd, and returns it.
QPoly removeContent(QPolys& polys);
/// 1/a modulo a polynomial that is coprime to it.
QPoly inverseMod(const QPoly& a, const QPoly& modulus);
/// The monic irreducible factors, by increasing degree.
std::vector<Power<QPoly>> irreducibleFactors(const QPoly& f);
/// Times the positive number that makes their coefficients coprime integers.
QPolys integral(QPolys polys);
/// Over F_q there is nothing to clear.
inline Polys integral(Polys polys) { return polys; }

static_assert(PolynomialType<QPoly>);

} // namespace priccati::internal
