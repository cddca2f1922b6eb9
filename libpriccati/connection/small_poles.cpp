#include "connection/small_poles.hpp"

#include <algorithm>

#include "polynomial/flint.hpp"
#include "recurrence/equation.hpp"

namespace priccati::internal {

namespace {

/// With f = sum_i x^i f_i(x^p), the p-th power in f is the gcd of the short polynomials f_i.
Poly withoutPthPowers(const Poly& f) {
  const Field& field = f.field();
  const Index p = field.characteristic();
  if (f.degree() < p) {
    return f;
  }
  Words padded = f.words();
  padded.resize((f.degree() / p + 1) * p * field.degree());
  Polys parts = deinterleave(field, padded, p);
  removeContent(parts);
  Poly result(field);
  const Bivariate blocks = Bivariate(field, std::move(parts)).transposed();
  for (Index k = blocks.degreeY(); k >= 0; --k) {
    result.addScaled(blocks[k], field(1), k * p);
  }
  return result;
}

/// Divides f by factor^exponent, if it can.
bool takeOut(Poly& f, const Poly& factor, Index exponent) {
  if (f.degree() < exponent * factor.degree()) {
    return false;
  }
  auto [quotient, remainder] = divide(f, pow(factor, exponent));
  if (remainder.isZero()) {
    f = std::move(quotient);
  }
  return remainder.isZero();
}

} // namespace

RationalVector withSmallPoles(Polys vector, const Poly& singularities) {
  const Field& field = singularities.field();
  const Index p = field.characteristic();
  Poly numerator = withoutPthPowers(removeContent(vector));
  Poly denominator = Poly::one(field);
  for (const auto& pole : irreducibleFactors(singularities)) {
    Index order = p - (p / 2 + 2);
    if (order > 0 && takeOut(numerator, pole.base, p - order)) {
      // The pole is usually low, so try that first. What is left over cancels below.
      for (Index lower = 1; lower < order; lower *= 4) {
        order = takeOut(numerator, pole.base, order - lower) ? lower : order;
      }
      denominator = denominator * pow(pole.base, order);
    }
  }
  return RationalVector::of(vector).scaled({numerator, denominator});
}

} // namespace priccati::internal
