#include "connection/small_poles.hpp"

#include <algorithm>

#include "polynomial/flint.hpp"
#include "polynomial/powers.hpp"

namespace priccati::internal {

namespace {

/// Divides all entries by factor^exponent, if it can.
bool takeOut(Polys& entries, const Poly& factor, Index exponent) {
  const auto mayDivide = [&](const Poly& f) {
    return f.isZero() || (f.degree() >= exponent * factor.degree() && (f % factor).isZero());
  };
  if (!std::ranges::all_of(entries, mayDivide)) {
    return false;
  }
  const Poly power = pow(factor, exponent);
  Polys quotients;
  for (const Poly& f : entries) {
    auto [quotient, remainder] = divide(f, power);
    if (!remainder.isZero()) {
      return false;
    }
    quotients.push_back(std::move(quotient));
  }
  entries = std::move(quotients);
  return true;
}

} // namespace

RationalVector withSmallPoles(Polys vector, const Poly& singularities) {
  const Field& field = singularities.field();
  const Index p = field.characteristic();
  vector = withoutPthPowers(std::move(vector));
  Poly denominator = Poly::one(field);
  for (const auto& pole : irreducibleFactors(singularities)) {
    Index order = p - (p / 2 + 2);
    if (order > 0 && takeOut(vector, pole.base, p - order)) {
      // The pole is usually low, so try that first. What is left over cancels below.
      for (Index lower = 1; lower < order; lower *= 4) {
        order = takeOut(vector, pole.base, order - lower) ? lower : order;
      }
      denominator = denominator * pow(pole.base, order);
    }
  }
  return RationalVector::of(vector, denominator);
}

} // namespace priccati::internal
