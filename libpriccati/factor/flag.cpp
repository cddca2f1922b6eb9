#include "factor/flag.hpp"

#include <algorithm>

namespace priccati {

namespace {

/// Replaces each vector v by F v / scalar, and returns that scalar as a numerator and a denominator.
std::pair<Poly, Poly> applyToAll(const Bivariate& factor, std::span<FlagVector> vectors) {
  const Index order = factor.degreeY();
  Poly common = Poly::one(factor.field());
  for (const FlagVector& vector : vectors) {
    common = lcm(common, vector.module.denominator());
  }
  Polys all;
  for (FlagVector& vector : vectors) {
    const Poly missing = pow(common / vector.module.denominator(), order);
    for (Poly& entry : vector.module.apply(factor, std::exchange(vector.entries, {}))) {
      all.push_back(missing.isOne() ? std::move(entry) : entry * missing);
    }
  }
  Poly content = removeContent(all);
  auto next = std::make_move_iterator(all.begin());
  for (FlagVector& vector : vectors) {
    vector.entries.assign(next, next + vector.module.rank());
    next += vector.module.rank();
  }
  return {std::move(content), pow(common, order)};
}

} // namespace

std::vector<Operator> factorsOfFlag(std::vector<FlagVector> flag, Fraction twist) {
  Phase phase("the factors, from a flag of length " + std::to_string(flag.size()));
  std::vector<Operator> factors;
  for (Index k = 0; k < std::ssize(flag); ++k) {
    const Bivariate factor = flag[k].module.annihilator(flag[k].entries, flag[k].simpleRank);
    ensure(factor.degreeY() == flag[k].simpleRank, "each step of a flag is simple");
    factors.push_back(monicTwist(factor, twist));
    if (k + 1 < std::ssize(flag)) {
      const auto [content, denominator] = applyToAll(factor, std::span(flag).subspan(k + 1));
      twist = twist + logarithmicDerivative(Fraction(factor.lead() * denominator, content));
    }
    phase.progress(k + 1, std::ssize(flag));
  }
  return factors;
}

} // namespace priccati
