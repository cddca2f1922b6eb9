#include "factor/wronskian_chain.hpp"

#include <algorithm>
#include <array>

#include "core/parallel.hpp"
#include "core/tuning.hpp"

namespace priccati::internal {

namespace {

double gcdNanoseconds(const Polys& chain) { return tuning::gcdNanoseconds * static_cast<double>(maxDegree(chain)); }

/// Every other index, the highest degree first. A complete chain may take the even or the odd ones, whichever cost
/// less. Otherwise the last must be among them.
std::vector<Index> everyOther(const Polys& chain, bool isComplete) {
  std::array<Index, 2> degrees{};
  for (Index k = 0; k < std::ssize(chain); ++k) {
    degrees.at(k % 2) += chain[k].degree();
  }
  const Index cheaper = degrees[0] <= degrees[1] ? 0 : 1;
  std::vector<Index> indices;
  for (Index k = isComplete ? cheaper : (std::ssize(chain) - 1) % 2; k < std::ssize(chain); k += 2) {
    if (chain[k].degree() > 0) {
      indices.push_back(k);
    }
  }
  std::ranges::stable_sort(indices, std::greater(), [&](Index k) { return chain[k].degree(); });
  return indices;
}

/// After the end of the chain, the derivative stands in for a neighbour.
bool meetsNeighbour(const Polys& chain, Index k) {
  const Poly after = k + 1 < std::ssize(chain) ? chain[k + 1] : chain[k].derivative();
  return gcd(chain[k], after == chain[k - 1] ? after : after * chain[k - 1]).degree() > 0;
}

/// An index among those tested whose test is the same as that of k. A self-dual operator has the same Wronskians from
/// both ends.
Index representativeOf(const WronskianChain& chain, Index k, const std::vector<Index>& tested) {
  const Polys& all = chain.wronskians;
  const Index mirror = std::ssize(all) - 1 - k;
  const bool isSame = chain.isComplete && mirror < k && std::ranges::count(tested, mirror) > 0 &&
                      all[k] == all[mirror] && all[k - 1] == all[mirror + 1] && all[k + 1] == all[mirror - 1];
  return isSame ? mirror : k;
}

/// For each k, whether P_k may have a multiple root or share a root with a neighbour.
std::vector<bool> mayCancel(const WronskianChain& chain) {
  const Polys& all = chain.wronskians;
  const std::vector<Index> tested = everyOther(all, chain.isComplete);
  std::vector<char> meets(all.size());
  parallelFor(std::ssize(tested), gcdNanoseconds(all), [&](Index at) {
    const Index k = tested[at];
    meets[k] = static_cast<char>(representativeOf(chain, k, tested) == k && meetsNeighbour(all, k));
  });
  std::vector<bool> result(all.size());
  for (const Index k : tested) {
    if (meets[representativeOf(chain, k, tested)] != 0) {
      std::fill(result.begin() + k - 1, result.begin() + std::min(k + 2, std::ssize(all)), true);
    }
  }
  return result;
}

/// a - b, for coprime denominators.
RationalFunction differenceOfCoprime(const RationalFunction& a, const RationalFunction& b) {
  Polys both = multiplyMatrices({a.numerator(), a.denominator(), a.denominator(), Poly(a.field())},
                                {b.denominator(), -b.numerator()}, 2);
  return RationalFunction::inLowestTerms(std::move(both[0]), std::move(both[1]));
}

} // namespace

std::vector<Operator> WronskianChain::factors() const {
  const Field& field = wronskians[0].field();
  Phase phase("the factors, in lowest terms");
  const std::vector<bool> cancels = mayCancel(*this);
  const auto firstLike = [&](Index k) { return std::ranges::find(wronskians, wronskians[k]) - wronskians.begin(); };
  std::vector<RationalFunction> rates(wronskians.size(), RationalFunction(field));
  parallelFor(std::ssize(wronskians), gcdNanoseconds(wronskians), [&](Index k) {
    if (const Poly& w = wronskians[k]; firstLike(k) == k) {
      rates[k] = cancels[k] ? RationalFunction(w.derivative(), w) : RationalFunction::inLowestTerms(w.derivative(), w);
    }
  });
  for (Index k = 0; k < std::ssize(wronskians); ++k) {
    rates[k] = rates[firstLike(k)];
  }
  std::vector<Operator> result(smallTerms.size(), Operator(field));
  const auto makeFactor = [&](Index k) {
    const RationalFunction term =
        (cancels[k] && cancels[k + 1] ? rates[k] - rates[k + 1] : differenceOfCoprime(rates[k], rates[k + 1])) +
        smallTerms[k];
    result[k] = monicOf(PolyOperator(field, {term.numerator(), term.denominator()}));
  };
  parallelFor(std::ssize(smallTerms), gcdNanoseconds(wronskians), makeFactor, &phase);
  return result;
}

} // namespace priccati::internal
