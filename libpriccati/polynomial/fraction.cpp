#include "polynomial/fraction.hpp"

namespace priccati::internal {

namespace {

/// Divides both by their common factor in F_q[x].
void cancel(Bivariate& numerator, Poly& denominator) {
  if (denominator.degree() == 0) {
    return;
  }
  Polys all = numerator.rows();
  all.push_back(denominator);
  removeContent(all);
  denominator = std::move(all.back());
  all.pop_back();
  numerator = Bivariate(denominator.field(), std::move(all));
}

Fraction cancelled(Bivariate numerator, Poly denominator) {
  cancel(numerator, denominator);
  return Fraction::inLowestTerms(std::move(numerator), std::move(denominator));
}

} // namespace

Fraction::Fraction(Bivariate numerator)
    : numerator_(std::move(numerator)), denominator_(Poly::one(numerator_.field())) {}

Fraction::Fraction(const Bivariate& numerator, const Poly& denominator) : Fraction(cancelled(numerator, denominator)) {}

Fraction Fraction::inLowestTerms(Bivariate numerator, Poly denominator) {
  Fraction result(std::move(numerator));
  if (result.isZero()) {
    return result;
  }
  if (!denominator.lead().isOne()) {
    result.numerator_ = result.numerator_ * Poly(denominator.lead().inverse());
    denominator = denominator.monic();
  }
  result.denominator_ = std::move(denominator);
  return result;
}

// Only the gcd of the denominators can cancel (Henrici).
Fraction Fraction::operator+(const Fraction& other) const {
  if (isZero() || other.isZero()) {
    return isZero() ? other : *this;
  }
  Poly common = gcd(denominator_, other.denominator_);
  const Poly left = denominator_ / common;
  const Poly right = other.denominator_ / common;
  Bivariate sum = numerator_ * right + other.numerator_ * left;
  cancel(sum, common);
  return inLowestTerms(std::move(sum), left * right * common);
}

// By Gauss's lemma only a numerator and the other denominator can cancel.
Fraction Fraction::operator*(const Fraction& other) const {
  const Fraction left(numerator_, other.denominator_);
  const Fraction right(other.numerator_, denominator_);
  return inLowestTerms(left.numerator_ * right.numerator_, left.denominator_ * right.denominator_);
}

Fraction logarithmicDerivative(const Poly& f) { return {f.derivative(), f}; }

Fraction logarithmicDerivative(const Fraction& f) {
  return logarithmicDerivative(f.numerator()[0]) - logarithmicDerivative(f.denominator());
}

} // namespace priccati::internal
