#include "field/rationals.hpp"

#include <algorithm>
#include <cmath>

#include "core/size.hpp"

namespace priccati::internal {

Rational Rationals::fromDigits(std::string_view decimal) { return {mpz_class(std::string(decimal), 10), 1}; }

Rational::Rational(const mpz_class& numerator, const mpz_class& denominator) : value_(numerator, denominator) {
  ensure(denominator != 0, "no division by zero");
  value_.canonicalize();
}

double Rational::height() const {
  const auto bits = [](const mpz_class& n) { return static_cast<double>(mpz_sizeinbase(n.get_mpz_t(), 2) - 1); };
  return size::wordsOfBits(bits(numerator()) + bits(denominator()));
}

Rational Rational::inverse() const {
  ensure(!isZero(), "no division by zero");
  return Rational(1 / value_);
}

Rational Rational::pow(std::uint64_t exponent) const {
  requireSize(size::table(height(), exponent), "the power of a number");
  const auto raise = [exponent](const mpz_class& n) {
    return power(n, exponent, mpz_class(1), [](const mpz_class& a, const mpz_class& b) -> mpz_class {
      checkpoint();
      return a * b;
    });
  };
  return Rational(mpq_class(raise(numerator()), raise(denominator())));
}

Rational Rational::floor() const {
  mpq_class result;
  mpz_fdiv_q(result.get_num_mpz_t(), numerator().get_mpz_t(), denominator().get_mpz_t());
  return Rational(std::move(result));
}

// Any thread may clamp an integer.
Index Rational::clamped() const {
  if (!isInteger()) {
    return floor().clamped();
  }
  return mpz_sizeinbase(numerator().get_mpz_t(), 2) > 62 ? sgn(numerator()) * (Index{1} << 62) : numerator().get_si();
}

std::optional<Element> Rational::reduced(const Field& field) const {
  const auto residue = [&](const mpz_class& n) {
    return field(static_cast<Index>(mpz_fdiv_ui(n.get_mpz_t(), field.characteristic())));
  };
  const Element below = residue(denominator());
  return below.isZero() ? std::nullopt : std::optional(residue(numerator()) / below);
}

Rational gcd(const Rational& a, const Rational& b) {
  return Rational(mpq_class(gcd(a.numerator(), b.numerator()), lcm(a.denominator(), b.denominator())));
}

// The candidates are the rows of the extended Euclidean algorithm.
std::optional<Rational> smallFraction(const Element& c) {
  if (c != c.field()(c.words()[0])) {
    return std::nullopt;
  }
  std::pair<Index, Index> best{c.words()[0], 1};
  std::pair<Index, Index> before{c.field().characteristic(), 0};
  for (std::pair row = best; row.first != 0;) {
    best = std::abs(row.first * row.second) < std::abs(best.first * best.second) ? row : best;
    const Index q = before.first / row.first;
    before = std::exchange(row, {before.first - q * row.first, before.second - q * row.second});
  }
  return Rational(best.first, best.second);
}

} // namespace priccati::internal
