// The field Q and its elements, with the interface of a finite field, so that one template serves both.
//
// Their memory comes from GMP: a thread other than the caller's may read them, but never make or copy one. All
// arithmetic on them is guarded, as `core/long_numbers.hpp` describes.
#pragma once

#include <compare>
#include <gmpxx.h>
#include <optional>

#include "core/long_numbers.hpp"
#include "core/parallel.hpp"
#include "field/field.hpp"

namespace priccati::internal {

class Rational;

struct Rationals {
  static Index characteristic() { return 0; }
  static Index degree() { return 1; }
  bool operator==(const Rationals&) const = default;

  Rational operator()(std::int64_t integer) const;
  static Rational fromDigits(std::string_view decimal);
};

class Rational {
public:
  Rational(std::int64_t integer = 0) : value_(static_cast<long>(integer)) { announce(); }
  /// Cancels.
  Rational(const mpz_class& numerator, const mpz_class& denominator);
  /// From a number in lowest terms.
  explicit Rational(mpq_class value) : value_(std::move(value)) { announce(); }
  Rational(const Rational& other) : value_((other.announce(), other.value_)) {}
  Rational(Rational&& other) noexcept = default;
  Rational& operator=(const Rational& other) { return *this = Rational(other); }
  Rational& operator=(Rational&& other) noexcept = default;
  ~Rational() = default;

  const mpq_class& value() const { return value_; }
  const mpz_class& numerator() const { return value_.get_num(); }
  const mpz_class& denominator() const { return value_.get_den(); }
  bool isZero() const { return value_ == 0; }
  bool isOne() const { return value_ == 1; }
  bool isInteger() const { return denominator() == 1; }
  /// The words of the numerator and the denominator.
  double height() const;
  /// The same, rounded up to what is stored.
  double words() const { return wordsOf(numerator()) + wordsOf(denominator()); }
  std::string str() const;

  friend bool operator==(const Rational& a, const Rational& b) { return a.value_ == b.value_; }
  friend std::strong_ordering operator<=>(const Rational& a, const Rational& b);
  friend Rational operator+(const Rational& a, const Rational& b);
  friend Rational operator-(const Rational& a, const Rational& b);
  friend Rational operator*(const Rational& a, const Rational& b);
  friend Rational operator/(const Rational& a, const Rational& b) { return a * b.inverse(); }
  Rational operator-() const;
  Rational inverse() const;
  /// Throws a `LimitError` past the size limit.
  Rational pow(std::uint64_t exponent) const;
  Rational floor() const;
  /// Rounded down, and cut off at 2^62 in either direction.
  Index clamped() const;
  /// Unset if p divides the denominator.
  std::optional<Element> reduced(const Field& field) const;

private:
  void announce() const {
    ensureGmpIsSafe();
    requireRoom(words());
  }

  mpq_class value_;
};

template <> struct Transfer<Rational> {
  static void append(std::string& bytes, const Rational& c);
  static Rational take(std::string_view& bytes);
};

inline Rational Rationals::operator()(std::int64_t integer) const { return integer; }

/// The greatest number of which both are integer multiples. It is not negative.
Rational gcd(const Rational& a, const Rational& b);

/// The fraction a/b of least |a| b that an element of F_p stands for. Unset outside F_p.
std::optional<Rational> smallFraction(const Element& c);

} // namespace priccati::internal
