// Coefficients as numbers: the field of constants, and polynomials over it that are built and read term by term.
#pragma once

#include <variant>

#include <gmpxx.h>

#include "priccati/priccati.hpp"

namespace priccati {

/// The field of the coefficients. It is checked once, and cheap to copy.
class Constants {
public:
  /// Throws an `InputError` unless the prime is one and the minpoly is irreducible.
  explicit Constants(const FiniteField& field);
  static Constants rationals();

  std::int64_t characteristic() const;
  /// Monic, from the constant coefficient up, and of degree 1 for a prime field and for Q.
  std::vector<std::int64_t> minpoly() const;
  bool operator==(const Constants& other) const;

private:
  struct Value;
  friend struct DiffOpAccess;
  explicit Constants(std::shared_ptr<const Value> value) : value_(std::move(value)) {}
  std::shared_ptr<const Value> value_;
};

/// An element of F_q on the basis 1, z, z^2, ... Going in, any integers and any length will do. Coming out, there is
/// one in 0..p-1 for each basis element.
using Coordinates = std::vector<std::int64_t>;
/// Over F_q, a rational number stands for its image. Over Q, numbers come out as `mpq_class`.
using Number = std::variant<Coordinates, mpq_class>;

/// coefficient x^i Y^j.
struct Term {
  Number coefficient;
  std::int64_t i = 0;
  std::int64_t j = 0;
};

/// A commutative polynomial in x and Y. Values are immutable and cheap to copy.
class Polynomial {
public:
  /// The sum of the terms, which may come in any order.
  explicit Polynomial(const Constants& constants, const std::vector<Term>& terms = {});
  /// The same without a list of all terms: `next` fills in one, or returns false after the last.
  static Polynomial collect(const Constants& constants, const std::function<bool(Term&)>& next);
  /// The same where each fraction is known to be in lowest terms, with a positive denominator. That saves their gcds.
  static Polynomial collectCancelled(const Constants& constants, const std::function<bool(Term&)>& next);

  Constants constants() const;
  /// -1 for zero.
  std::int64_t degreeX() const;
  std::int64_t degreeY() const;
  /// The coefficient of Y^j.
  Polynomial operator[](std::int64_t j) const;
  /// The terms other than 0, by rising j and then by rising i.
  std::vector<Term> terms() const;
  void forEachTerm(const std::function<void(const Term&)>& visit) const;

  Polynomial operator-() const;
  Polynomial operator+(const Polynomial& other) const;
  Polynomial operator-(const Polynomial& other) const { return *this + -other; }
  Polynomial operator*(const Polynomial& other) const;
  bool operator==(const Polynomial& other) const;

private:
  struct Value;
  friend struct DiffOpAccess;
  explicit Polynomial(std::shared_ptr<const Value> value) : value_(std::move(value)) {}
  std::shared_ptr<const Value> value_;
};

/// Reads Y as D, with the coefficients on its left.
DiffOp toOperator(const Polynomial& numerator);
/// The same, divided on the left by a polynomial in x.
DiffOp toOperator(const Polynomial& numerator, const Polynomial& denominator);

/// The inverse of `toOperator`, in lowest terms and with a monic denominator.
Polynomial numerator(const DiffOp& op);
Polynomial denominator(const DiffOp& op);
Constants constantsOf(const DiffOp& op);

} // namespace priccati
