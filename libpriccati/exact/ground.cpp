#include "exact/ground.hpp"

namespace priccati::internal {

namespace {

MPoly oneIn(Index variables) { return {variables, std::array{fmpz{1}}}; }

/// The numerator of f(top/bottom) over bottom^degree, by Horner's rule on the powers that occur.
MPoly composed(const MPoly& f, Index variable, const GroundPoly::Fraction& value, Index degree) {
  MPoly sum(f.variables());
  MPoly weight = oneIn(f.variables());
  for (const auto& [coefficient, exponent] : f.coefficientsIn(variable)) {
    const Index gap = std::exchange(degree, exponent) - exponent;
    weight = weight * value.below.pow(gap);
    sum =
        value.above.isZero() || sum.isZero() ? coefficient * weight : sum * value.above.pow(gap) + coefficient * weight;
  }
  return degree == 0 ? sum : value.above.isZero() ? value.above : sum * value.above.pow(degree);
}

} // namespace

GroundPoly::GroundPoly(const MPoly& above, const MPoly& below) {
  const MPoly common = below.gcdWithCoefficients(above);
  *this = inLowestTerms(above.over(common).value(), below.over(common).value());
}

GroundPoly::GroundPoly(MPoly f) {
  MPoly one = oneIn(f.variables());
  *this = inLowestTerms(std::move(f), std::move(one));
}

GroundPoly GroundPoly::inLowestTerms(MPoly above, MPoly below) {
  if (above.isZero()) {
    return {};
  }
  if (std::optional<QPoly> f = below.isInteger() ? above.inX() : std::nullopt) {
    return below.isOne() ? std::move(*f) : *f * below.inX()->lead().inverse();
  }
  GroundPoly result;
  result.fraction_ = std::make_shared<const Fraction>(below.sign() < 0 ? Fraction{-above, -below}
                                                                       : Fraction{std::move(above), std::move(below)});
  return result;
}

std::shared_ptr<const GroundPoly::Fraction> GroundPoly::asFraction(Index variables) const {
  const fmpq_poly_struct* f = rational_.get();
  return fraction_ ? fraction_
                   : std::make_shared<const Fraction>(
                         Fraction{{variables, std::span(f->coeffs, f->length)}, {variables, std::span(f->den, 1)}});
}

double GroundPoly::height() const {
  if (!fraction_) {
    return rational_.height();
  }
  double most = 0;
  for (Index first = 0, last = 0; first < above().termCount(); first = last) {
    last = above().firstBelow(above().powerOfX(first));
    most = std::max(most, above().words(first, last));
  }
  return most + (below().isOne() ? 0 : below().words());
}

bool GroundPoly::operator==(const GroundPoly& other) const {
  return fraction_ && other.fraction_ ? above() == other.above() && below() == other.below()
                                      : fraction_ == other.fraction_ && rational_ == other.rational_;
}

GroundPoly GroundPoly::denominator() const {
  return fraction_ ? GroundPoly(below()) : GroundPoly(Rational(rational_.content().denominator(), 1));
}

Rational GroundPoly::rationalPart() const {
  GroundPoly rest = slice(0, 1);
  for (Index variable = 1; rest.fraction_;) {
    const Power<MPoly> top = rest.above().coefficientsIn(variable).back();
    const Power<MPoly> bottom = rest.below().coefficientsIn(variable).back();
    const Index order = top.multiplicity - bottom.multiplicity;
    if (order >= 0) {
      rest = order == 0 ? GroundPoly(top.base, bottom.base) : GroundPoly();
      ++variable;
      continue;
    }
    Powers powers(top.base.variables());
    powers[variable] = -order;
    rest -= GroundPoly(top.base, bottom.base * MPoly(top.base.variables(), {{1, powers}}));
  }
  return rest.rational_[0];
}

// Only the gcd of the denominators can cancel (Henrici).
GroundPoly& GroundPoly::operator+=(const GroundPoly& other) {
  if (!fraction_ && !other.fraction_) {
    rational_ += other.rational_;
    return *this;
  }
  if (isZero() || other.isZero()) {
    return *this = isZero() ? other : *this;
  }
  const Index variables = (fraction_ ? above() : other.above()).variables();
  const auto a = asFraction(variables);
  const auto b = other.asFraction(variables);
  if (a->below == b->below) {
    return *this = a->below.isOne() ? GroundPoly(a->above + b->above) : GroundPoly(a->above + b->above, a->below);
  }
  const MPoly common = a->below.gcd(b->below);
  const MPoly left = a->below.over(common).value();
  const MPoly sum = a->above * b->below.over(common).value() + b->above * left;
  const MPoly cancelled = common.gcdWithCoefficients(sum);
  return *this = inLowestTerms(sum.over(cancelled).value(), left * b->below.over(cancelled).value());
}

GroundPoly& GroundPoly::operator-=(const GroundPoly& other) {
  if (fraction_ || other.fraction_) {
    return *this += -other;
  }
  rational_ -= other.rational_;
  return *this;
}

GroundPoly GroundPoly::operator*(const Rational& c) const {
  return fraction_ ? *this * GroundPoly(c) : GroundPoly(rational_ * c);
}

GroundPoly GroundPoly::inverse() const {
  return fraction_ ? inLowestTerms(below(), above()) : GroundPoly(rational_[0].inverse());
}

GroundPoly GroundPoly::monic() const {
  return fraction_ ? GroundPoly(above(), above().rearranged(degree(), length(), [](Index) { return 0; }))
                   : GroundPoly(rational_.monic());
}

std::optional<GroundPoly> GroundPoly::substituted(Index variable, const GroundPoly& value, Index variables) const {
  const auto own = asFraction(variables);
  const auto other = value.asFraction(variables);
  const Index degree = std::max(own->above.degrees()[variable], own->below.degrees()[variable]);
  if (degree <= 0) {
    return *this;
  }
  const MPoly bottom = composed(own->below, variable, *other, degree);
  return bottom.isZero() ? std::nullopt
                         : std::optional(GroundPoly(composed(own->above, variable, *other, degree), bottom));
}

GroundPoly GroundPoly::slice(Index first, Index last) const {
  if (!fraction_) {
    return rational_.slice(first, last);
  }
  if (first == 0 && last >= length()) {
    return *this;
  }
  return {above().rearranged(first, last, [&](Index i) { return i - first; }), below()};
}

GroundPoly GroundPoly::shiftedUp(Index count) const {
  if (!fraction_ || count == 0) {
    return fraction_ ? *this : GroundPoly(rational_.shiftedUp(count));
  }
  return inLowestTerms(above().rearranged(0, length(), [&](Index i) { return i + count; }), below());
}

std::optional<Poly> GroundPoly::reduced(const Field& field, const ParameterValues& values) const {
  if (!fraction_) {
    return rational_.reduced(field);
  }
  const Modulus& p = field.modulus();
  const Word divisor = below().reduced(p, values)[0];
  if (divisor == 0) {
    return std::nullopt;
  }
  Words sums = above().reduced(p, values);
  p.scale(sums.data(), sums.data(), divisor == 1 ? 1 : p.inverse(divisor), std::ssize(sums));
  Words words(sums.size() * field.degree());
  copyStrided(words.data(), field.degree(), sums.data(), 1, std::ssize(sums));
  return Poly(field, std::move(words));
}

GroundPoly GroundPoly::dividedDerivative(Index m, Index stride) const {
  if (!fraction_) {
    return m == 1 && stride == 1 ? rational_.derivative() : rational_.dividedDerivative(m, stride);
  }
  const auto binomial = [&](Index i) {
    mpz_class result;
    mpz_bin_uiui(result.get_mpz_t(), i / stride, m);
    return result;
  };
  return {above().rearranged(
              m * stride, length(), [&](Index i) { return i - m * stride; }, binomial),
          below()};
}

GroundPoly GroundPoly::reversed(Index count, Index stride) const {
  if (!fraction_) {
    return rational_.reversed(count, stride);
  }
  return inLowestTerms(
      above().rearranged(0, length(), [&](Index i) { return (count - 1 - i / stride) * stride + i % stride; }),
      below());
}

GroundPoly GroundPoly::restrided(Index stride, Index newStride, Index first, Index count) const {
  if (!fraction_) {
    return rational_.restrided(stride, newStride, first, count);
  }
  const auto to = [&](Index i) {
    return i % stride < first || i % stride >= first + count ? -1 : i / stride * newStride + i % stride - first;
  };
  return {above().rearranged(0, length(), to), below()};
}

Index GroundPoly::width(Index stride) const {
  if (!fraction_) {
    return rational_.width(stride);
  }
  Index most = 0;
  for (Index term = 0; term < above().termCount() && most < stride; ++term) {
    most = std::max(most, above().powerOfX(term) % stride + 1);
  }
  return most;
}

} // namespace priccati::internal
