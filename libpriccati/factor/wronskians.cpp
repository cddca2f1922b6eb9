#include "factor/wronskians.hpp"

#include "core/parallel.hpp"
#include "core/tuning.hpp"
#include "polynomial/flint.hpp"
#include "polynomial/powers.hpp"
#include <algorithm>
#include <array>

namespace priccati::internal {

namespace {

struct Wronskian {
  Poly ordinaryPart;
  /// The logarithmic derivative of what was taken out.
  RationalFunction rate;
};

Wronskian stripped(const Poly& f, const Polys& singularities) {
  const Field& field = f.field();
  const Poly rest = withoutPthPowers(f);
  std::vector<Index> exponents(singularities.size());
  parallelFor(std::ssize(singularities), tuning::quotientNanoseconds * static_cast<double>(rest.length()),
              [&](Index k) { exponents[k] = multiplicityIn(rest, singularities[k]); });
  Poly divisor = Poly::one(field);
  Index shift = 0;
  RationalFunction rate(field);
  for (Index k = 0; k < std::ssize(singularities); ++k) {
    const Poly& base = singularities[k];
    rate = rate + RationalFunction(base.derivative() * field(exponents[k]), base);
    if (base == Poly::x(field)) {
      shift = exponents[k];
    } else {
      divisor = divisor * pow(base, exponents[k]);
    }
  }
  return {rest.shiftedDown(shift) / divisor, rate};
}

double gcdNanoseconds(const Polys& chain) { return tuning::gcdNanoseconds * static_cast<double>(maxDegree(chain)); }

/// For each k, whether P_k may have a multiple root or share a root with a neighbour. An incomplete chain has no
/// neighbour after its end, and the derivative stands in for one.
std::vector<char> doubtsAbout(const Polys& chain, bool isComplete) {
  const Index count = std::ssize(chain);
  std::array<Index, 2> costs{};
  for (Index k = 0; k < count; ++k) {
    costs.at(k % 2) += chain[k].degree();
  }
  std::vector<Index> tested;
  for (Index k = isComplete ? (costs[0] <= costs[1] ? 0 : 1) : (count - 1) % 2; k < count; k += 2) {
    if (chain[k].degree() > 0) {
      tested.push_back(k);
    }
  }
  std::ranges::stable_sort(tested, std::greater(), [&](Index k) { return chain[k].degree(); });
  std::vector<char> shares(count);
  parallelFor(std::ssize(tested), gcdNanoseconds(chain), [&](Index at) {
    const Index k = tested[at];
    const Poly after = k + 1 < count ? chain[k + 1] : chain[k].derivative();
    // A self-dual operator has the same Wronskians from both ends.
    const bool isMirrored = isComplete && 2 * k > count && std::ranges::count(tested, count - 1 - k) > 0 &&
                            std::equal(&chain[k - 1], &chain[k + 1] + 1, std::reverse_iterator(&chain[count - k] + 1));
    shares[k] = isMirrored                                                                         ? 2
                : gcd(chain[k], after == chain[k - 1] ? after : after * chain[k - 1]).degree() > 0 ? 1
                                                                                                   : 0;
  });
  std::vector<char> doubts(count);
  for (const Index k : tested) {
    if (shares[shares[k] == 2 ? count - 1 - k : k] != 0) {
      std::fill(doubts.begin() + k - 1, doubts.begin() + std::min(k + 2, count), 1);
    }
  }
  return doubts;
}

/// D - P_k'/P_k + P_(k-1)'/P_(k-1) + small[k - 1], for each k from 1.
std::vector<Operator> factorsOfChain(const Polys& chain, const std::vector<RationalFunction>& small, bool isComplete) {
  const Field& field = chain[0].field();
  Phase phase("the factors, in lowest terms");
  const std::vector<char> doubts = doubtsAbout(chain, isComplete);
  std::vector<RationalFunction> rates(chain.size(), RationalFunction(field));
  parallelFor(std::ssize(chain), gcdNanoseconds(chain), [&](Index k) {
    rates[k] = doubts[k] != 0 ? RationalFunction(chain[k].derivative(), chain[k])
                              : RationalFunction::inLowestTerms(chain[k].derivative(), chain[k]);
  });
  std::vector<Operator> factors(small.size(), Operator(field));
  parallelFor(
      std::ssize(small), gcdNanoseconds(chain),
      [&](Index k) {
        const RationalFunction& a = rates[k];
        const RationalFunction& b = rates[k + 1];
        RationalFunction sum(field);
        if (doubts[k] != 0 && doubts[k + 1] != 0) {
          sum = a - b;
        } else {
          Polys parts = multiplyMatrices({a.numerator(), a.denominator(), a.denominator(), Poly(field)},
                                         {b.denominator(), -b.numerator()}, 2);
          sum = RationalFunction::inLowestTerms(std::move(parts[0]), std::move(parts[1]));
        }
        sum = sum + small[k];
        factors[k] =
            Operator::inLowestTerms(PolyOperator(field, {sum.numerator(), sum.denominator()}), sum.denominator());
      },
      &phase);
  return factors;
}

} // namespace

std::vector<Operator> takeFactorsOfOrderOne(Remaining& remaining, const PolyOperator& op, const RationalFunction& twist,
                                            bool wantsLast) {
  const Field& field = op.field();
  if (remaining.firstRank() > 1 || field.characteristic() <= op.order() * op.order()) {
    return {};
  }
  Phase phase("the Wronskians along a flag");
  Polys singularities;
  for (const auto& factor : irreducibleFactors(op.lead() * remaining.poles())) {
    singularities.push_back(factor.base.monic());
  }
  Polys chain{remaining.pivot()};
  std::vector<RationalFunction> small;
  while (!remaining.isEmpty() && remaining.firstRank() == 1) {
    const Connection simple = remaining.firstModule();
    const Wronskian next = stripped(remaining.first()[0], singularities);
    const RationalFunction rate = next.rate + RationalFunction(simple.numerator()(0, 0), simple.denominator());
    small.push_back(twist - rate + remaining.scale().logarithmicDerivative());
    chain.push_back(next.ordinaryPart.monic());
    remaining.advance(chain.back(), rate);
    phase.progress(std::ssize(small), op.order());
  }
  const bool isComplete = std::ssize(small) + 1 == op.order();
  if (isComplete) { // the subleading coefficients add up
    RationalFunction last = monicTwist(op, twist)[op.order() - 1];
    for (const RationalFunction& each : small) {
      last = last - each;
    }
    chain.push_back(Poly::one(field));
    if (wantsLast) {
      small.push_back(last);
    }
  }
  return factorsOfChain(chain, small, isComplete);
}

} // namespace priccati::internal
