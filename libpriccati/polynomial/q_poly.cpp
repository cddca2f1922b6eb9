#include "polynomial/q_poly.hpp"

#include "core/owned.hpp"

namespace priccati::internal {

void QPoly::Builder::addTerm(const Rational& c, Index exponent) {
  if (!c.isZero()) {
    coefficients_.resize(std::max(std::ssize(coefficients_), exponent + 1));
    coefficients_[exponent] = coefficients_[exponent] + c;
  }
}

QPoly::QPoly(const Rational& constant) : QPoly(std::vector{constant}) {}

// With the least common denominator, numbers in lowest terms leave nothing to cancel.
QPoly::QPoly(const std::vector<Rational>& coefficients) : QPoly() {
  mpz_class common = 1;
  double used = 0;
  // NOLINTNEXTLINE(modernize-loop-convert): Clang 14 cannot compile the reversed view
  for (auto c = coefficients.rbegin(); c != coefficients.rend(); ++c) {
    used += c->isZero() ? 0 : 1;
    if (mpz_divisible_p(common.get_mpz_t(), c->denominator().get_mpz_t()) == 0) {
      checkpoint();
      common = lcm(common, c->denominator());
    }
    if (common != 1) {
      requireSize(used * size::wordsOfBits(static_cast<double>(mpz_sizeinbase(common.get_mpz_t(), 2))),
                  "a polynomial over its common denominator");
    }
  }
  fmpq_poly_fit_length(&value_, std::ssize(coefficients));
  for (Index i = 0; i < std::ssize(coefficients); ++i) {
    if (const Rational& c = coefficients[i]; !c.isZero()) {
      checkpoint();
      fmpz_set_mpz(value_.coeffs + i, mpz_class(common / c.denominator() * c.numerator()).get_mpz_t());
      value_.length = i + 1;
    }
  }
  fmpz_set_mpz(value_.den, common.get_mpz_t());
}

const Rationals& QPoly::field() {
  static constexpr Rationals rationals;
  return rationals;
}

Index QPoly::valuation() const {
  return std::find_if(value_.coeffs, value_.coeffs + length(), [](fmpz c) { return c != 0; }) - value_.coeffs;
}

double QPoly::height() const {
  const auto top = static_cast<double>(std::abs(_fmpz_vec_max_bits(value_.coeffs, length())));
  return size::wordsOfBits(std::max(top + static_cast<double>(fmpz_bits(value_.den)) - 2, 0.0));
}

Rational QPoly::operator[](Index i) const {
  return i >= 0 && i < length() ? Rational(toGmp(value_.coeffs + i), toGmp(value_.den)) : Rational();
}

Rational QPoly::operator()(const Rational& point) const {
  checkpoint();
  Fmpz top;
  Fmpz bottom;
  if (isZero() || point.isZero()) {
    return (*this)[0];
  }
  _fmpq_poly_evaluate_fmpq(top.get(), bottom.get(), value_.coeffs, value_.den, length(), Fmpz(point.numerator()).get(),
                           Fmpz(point.denominator()).get());
  return {toGmp(top.get()), toGmp(bottom.get())};
}

Rational QPoly::content() const {
  Fmpz top;
  _fmpz_vec_content(top.get(), value_.coeffs, length());
  return {toGmp(top.get()), toGmp(value_.den)};
}

QPoly& QPoly::operator+=(const QPoly& other) {
  fmpq_poly_add(&value_, &value_, &other.value_);
  return *this;
}

QPoly& QPoly::operator-=(const QPoly& other) {
  fmpq_poly_sub(&value_, &value_, &other.value_);
  return *this;
}

QPoly QPoly::operator-() const {
  QPoly result;
  fmpq_poly_neg(result.get(), &value_);
  return result;
}

QPoly QPoly::operator*(const Rational& c) const {
  QPoly result;
  if (!c.isZero() && !isZero()) {
    fmpq_poly_fit_length(result.get(), length());
    _fmpq_poly_scalar_mul_fmpq(result.value_.coeffs, result.value_.den, value_.coeffs, value_.den, length(),
                               Fmpz(c.numerator()).get(), Fmpz(c.denominator()).get());
    result.value_.length = length();
  }
  return result;
}

QPoly QPoly::monic() const {
  QPoly result;
  fmpq_poly_make_monic(result.get(), &value_);
  return result;
}

QPoly QPoly::derivative() const {
  QPoly result;
  fmpq_poly_derivative(result.get(), &value_);
  return result;
}

QPoly QPoly::slice(Index first, Index last) const {
  QPoly result;
  const Index count = std::min(last, length()) - first;
  if (count > 0) {
    fmpq_poly_fit_length(result.get(), count);
    _fmpz_vec_set(result.value_.coeffs, value_.coeffs + first, count);
    fmpz_set(result.value_.den, value_.den);
    result.value_.length = count;
    fmpq_poly_canonicalise(result.get());
  }
  return result;
}

QPoly QPoly::shiftedUp(Index count) const {
  QPoly result;
  fmpq_poly_shift_left(result.get(), &value_, count);
  return result;
}

QPoly QPoly::reversed(Index count) const {
  QPoly result;
  fmpq_poly_reverse(result.get(), &value_, count);
  return result;
}

std::optional<Poly> QPoly::reduced(const internal::Field& field) const {
  checkpoint();
  const Modulus& p = field.modulus();
  const auto below = static_cast<Word>(fmpz_fdiv_ui(value_.den, p.prime()));
  if (below == 0) {
    return std::nullopt;
  }
  Words words(length() * field.degree());
  for (Index i = 0; i < length(); ++i) {
    words[i * field.degree()] = static_cast<Word>(fmpz_fdiv_ui(value_.coeffs + i, p.prime()));
  }
  p.scale(words.data(), words.data(), p.inverse(below), std::ssize(words));
  return Poly(field, std::move(words));
}

} // namespace priccati::internal
