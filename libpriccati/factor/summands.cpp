#include "factor/summands.hpp"

#include <algorithm>

#include "connection/curvature.hpp"
#include "connection/homomorphisms.hpp"
#include "factor/factor.hpp"
#include "factor/flag.hpp"
#include "factor/large_factors.hpp"
#include "factor/small_factors.hpp"
#include "operator/division.hpp"

namespace priccati::internal {

namespace {

struct Summand {
  Bivariate symbol;
  Components components;
  bool isIndecomposable;
};

/// The kernel of N^p(psi) holds one simple module for each summand, and at a point it can only be larger.
bool provesIndecomposable(const Bivariate& symbol, const Components& components) {
  if (components.size() > 1) {
    return false;
  }
  const Component& component = components[0];
  if (component.length() == 1 || component.kind == Component::Kind::Division) {
    return true;
  }
  const Point point = randomPoint(symbol.lead(), 0);
  return evaluate(centralPolynomialAt(component.factor, point), curvatureAt(symbol, point)).kernel().rows() ==
         component.simpleRank();
}

/// An operator's component over a division algebra is a power of the central operator.
std::optional<OperatorPair> splitDivision(const Bivariate& symbol, const Components& components) {
  for (const Component& component : components) {
    if (component.kind == Component::Kind::Division) {
      const Operator central(pow(component.factor, component.length()).frobenius());
      return OperatorPair{divideExactly(Operator(symbol), central), central};
    }
  }
  return std::nullopt;
}

std::vector<Summand> cutIntoSummands(const Bivariate& symbol, const Components& components, Index budget) {
  const Summand whole{symbol, components, provesIndecomposable(symbol, components)};
  std::optional<OperatorPair> pair;
  if (!whole.isIndecomposable && !isSplitCentral(symbol, components)) {
    pair = splitDivision(symbol, components);
    pair = pair ? pair : decomposeSmall(symbol, components, budget);
  }
  if (!pair) {
    return {whole};
  }
  const Bivariate first = primitiveSymbol(pair->left);
  const Bivariate second = primitiveSymbol(pair->right);
  const auto [ofFirst, ofSecond] = shareComponents(components, first, second);
  std::vector<Summand> summands = cutIntoSummands(first, ofFirst, budget);
  std::ranges::move(cutIntoSummands(second, ofSecond, budget), std::back_inserter(summands));
  const auto isBurden = [&](const Summand& part) { return !part.isIndecomposable && outgrows(part.symbol, symbol); };
  return std::ranges::any_of(summands, isBurden) ? std::vector{whole} : summands;
}

void appendLargeSummands(const Bivariate& symbol, const Components& components, std::vector<Operator>& result) {
  if (isSplitCentral(symbol, components)) {
    const Connection simple = Towers(components[0]).simple();
    for (Index i = 0; i < symbol.field().characteristic(); ++i) {
      result.push_back(monicAnnihilator(simple, Fraction(Poly::one(symbol.field()).shiftedUp(i)), simple.rank()));
    }
    return;
  }
  requireLinearSize(symbol.degreeY(), symbol.degreeX(), symbol.field(), "the summands");
  const Connection module = Connection::ofOperator(symbol);
  Projector projector(module, components);
  for (Index k = 0; k < std::ssize(components); ++k) {
    if (Projector::suits(components[k])) {
      result.push_back(monicAnnihilator(module, projector.vectorIn(k), components[k].rank()));
      continue;
    }
    for (const TowerMap& map : summandMaps(symbol, components[k])) {
      result.push_back(monicAnnihilator(map.tower, Fraction(Bivariate(symbol.field(), map.entries)), map.tower.rank()));
    }
  }
}

std::vector<Operator> finish(const std::vector<Summand>& summands) {
  std::vector<Operator> result;
  for (const Summand& summand : summands) {
    if (summand.isIndecomposable) {
      result.push_back(monicOf(summand.symbol));
    } else {
      appendLargeSummands(summand.symbol, summand.components, result);
    }
  }
  std::stable_sort(result.begin(), result.end(), [](auto& a, auto& b) { return a.order() < b.order(); });
  return result;
}

} // namespace

std::vector<Operator> lclmFactor(const Operator& op) {
  const Bivariate symbol = primitiveSymbol(op);
  if (symbol.degreeY() <= 1) {
    return std::vector<Operator>(symbol.degreeY(), op.monic()); // NOLINT(modernize-return-braced-init-list)
  }
  return finish(cutIntoSummands(symbol, componentsOfOperator(symbol), smallDegreeFor(symbol)));
}

std::optional<std::vector<Operator>> lclmFactorIfSmall(const Bivariate& symbol, const Components& components) {
  const std::vector<Summand> summands = cutIntoSummands(symbol, components, smallDegreeFor(symbol));
  const bool done = std::all_of(summands.begin(), summands.end(), [](auto& each) { return each.isIndecomposable; });
  return done ? std::optional(finish(summands)) : std::nullopt;
}

} // namespace priccati::internal
