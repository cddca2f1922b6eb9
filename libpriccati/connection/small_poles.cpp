#include "connection/small_poles.hpp"

#include <algorithm>

#include "polynomial/flint.hpp"
#include "polynomial/powers.hpp"

namespace priccati::internal {

namespace {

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
