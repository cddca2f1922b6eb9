#include "polynomial/interpolation.hpp"

#include "core/tuning.hpp"

namespace priccati::internal {

namespace {

Poly vanishingAt(const std::vector<Element>& points) {
  Poly product = Poly::one(points[0].field());
  for (const Element& point : points) {
    product = product * Poly::linear(point);
  }
  return product;
}

/// A d of degree at most half the modulus's such that d f mod modulus has less than half its degree.
Poly reconstructDenominator(Poly f, Poly modulus) {
  const Index half = modulus.degree() / 2;
  Poly previous(f.field());
  Poly current = Poly::one(f.field());
  while (f.degree() >= half) {
    auto [quotient, remainder] = divide(modulus, f);
    modulus = std::exchange(f, std::move(remainder));
    previous = std::exchange(current, previous - quotient * current);
  }
  return current;
}

} // namespace

Polys interpolate(const Samples& samples) {
  const auto& [points, values] = samples;
  const Field& field = points[0].field();
  const Poly vanishing = vanishingAt(points);
  Polys result(values[0].size() / field.degree(), Poly(field));
  for (Index i = 0; i < std::ssize(points); ++i) {
    const Poly others = vanishing / Poly::linear(points[i]);
    const Poly basis = others * others(points[i]).inverse();
    for (Index j = 0; j < std::ssize(result); ++j) {
      result[j].addScaled(basis, Element(field, &values[i][j * field.degree()]));
    }
  }
  return result;
}

std::optional<Polys> guessNumerators(const Samples& samples) {
  const Poly vanishing = vanishingAt(samples.points);
  Polys result = interpolate(samples);
  Poly combination(vanishing.field());
  for (const Poly& entry : result) {
    combination.addScaled(entry, vanishing.field().random());
  }
  const Poly denominator = reconstructDenominator(combination, vanishing);
  for (Poly& entry : result) {
    entry = entry * denominator % vanishing;
  }
  return 2 * maxDegree(result) + tuning::guessMargin <= vanishing.degree() ? std::optional(result) : std::nullopt;
}

} // namespace priccati::internal
