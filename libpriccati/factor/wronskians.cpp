#include "factor/wronskians.hpp"

#include "core/parallel.hpp"
#include "core/tuning.hpp"
#include "factor/wronskian_chain.hpp"
#include "polynomial/flint.hpp"
#include "polynomial/powers.hpp"

namespace priccati::internal {

namespace {

/// A polynomial is its part at the ordinary points, times a p-th power, times powers of the singular places.
struct Wronskian {
  Poly ordinaryPart;
  /// The logarithmic derivative of the rest.
  RationalFunction rate;
};

Wronskian withoutSingularPlaces(const Poly& f, const Polys& places) {
  const Field& field = f.field();
  const Poly rest = withoutPthPowers(f);
  std::vector<Index> exponents(places.size());
  parallelFor(std::ssize(places), tuning::quotientNanoseconds * static_cast<double>(rest.length()),
              [&](Index k) { exponents[k] = multiplicityIn(rest, places[k]); });
  Poly divisor = Poly::one(field);
  Index powerOfX = 0; // a shift is cheaper than a division
  RationalFunction rate(field);
  for (Index k = 0; k < std::ssize(places); ++k) {
    rate = rate + RationalFunction(places[k].derivative() * field(exponents[k]), places[k]);
    if (places[k] == Poly::x(field)) {
      powerOfX = exponents[k];
    } else {
      divisor = divisor * pow(places[k], exponents[k]);
    }
  }
  return {rest.shiftedDown(powerOfX) / divisor, rate};
}

/// One step for each solution of rank 1 at the front of the flag.
WronskianChain takeChain(Remaining& remaining, const PolyOperator& op, const RationalFunction& twist) {
  Phase phase("the Wronskians along a flag");
  Polys places;
  for (const auto& factor : irreducibleFactors(op.lead() * remaining.poles())) {
    places.push_back(factor.base.monic());
  }
  WronskianChain chain{{remaining.pivot()}, {}};
  while (!remaining.isEmpty() && remaining.firstRank() == 1) {
    const Connection simple = remaining.firstModule();
    const Wronskian next = withoutSingularPlaces(remaining.first()[0], places);
    const RationalFunction rate = next.rate + RationalFunction(simple.numerator()(0, 0), simple.denominator());
    chain.smallTerms.push_back(twist - rate + remaining.scale().logarithmicDerivative());
    chain.wronskians.push_back(next.ordinaryPart.monic());
    remaining.advance(chain.wronskians.back(), rate);
    phase.progress(std::ssize(chain.smallTerms), op.order());
  }
  return chain;
}

} // namespace

std::vector<Operator> takeFactorsOfOrderOne(Remaining& remaining, const PolyOperator& op, const RationalFunction& twist,
                                            bool wantsLast) {
  const Field& field = op.field();
  if (remaining.firstRank() > 1 || field.characteristic() <= op.order() * op.order()) {
    return {};
  }
  WronskianChain chain = takeChain(remaining, op, twist);
  chain.isComplete = std::ssize(chain.smallTerms) + 1 == op.order();
  if (chain.isComplete) {
    // The Wronskian of all solutions has no root at an ordinary point, by Abel's identity.
    chain.wronskians.push_back(Poly::one(field));
  }
  if (chain.isComplete && wantsLast) {
    // The constant terms of the factors add up to the second coefficient of their product.
    RationalFunction last = monicTwist(op, twist)[op.order() - 1];
    for (const RationalFunction& each : chain.smallTerms) {
      last = last - each;
    }
    chain.smallTerms.push_back(last);
  }
  return chain.factors();
}

} // namespace priccati::internal
