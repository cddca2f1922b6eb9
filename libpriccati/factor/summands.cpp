#include "factor/summands.hpp"

#include <algorithm>

#include "factor/factor.hpp"
#include "factor/large_factors.hpp"
#include "factor/small_factors.hpp"
#include "module/curvature.hpp"
#include "module/homomorphisms.hpp"
#include "operator/division.hpp"

namespace priccati {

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

void cutIntoSummands(const Bivariate& symbol, const Components& components, std::vector<Summand>& summands) {
  const bool isIndecomposable = provesIndecomposable(symbol, components);
  std::optional<OperatorPair> pair;
  if (!isIndecomposable) {
    pair = splitDivision(symbol, components);
    pair = pair ? pair : decomposeSmall(symbol, components);
  }
  if (!pair) {
    summands.push_back({symbol, components, isIndecomposable});
    return;
  }
  const Bivariate first = primitiveSymbol(pair->left);
  const Bivariate second = primitiveSymbol(pair->right);
  const auto [ofFirst, ofSecond] = shareComponents(components, first, second);
  cutIntoSummands(first, ofFirst, summands);
  cutIntoSummands(second, ofSecond, summands);
}

void appendLargeSummands(const Bivariate& symbol, const Components& components, std::vector<Operator>& result) {
  requireLinearSize(symbol.degreeY(), symbol.degreeX(), symbol.field(), "the summands");
  const Connection module = Connection::ofOperator(symbol);
  std::optional<PolyMatrix> curvature;
  for (Index k = 0; k < std::ssize(components); ++k) {
    if (prefersProjection(components[k])) {
      if (!curvature) {
        curvature = scaledCurvature(module);
      }
      const Polys generator = projectToComponent(components, k, module, *curvature, module.basisVector(0));
      result.push_back(monicOf(module.annihilator(generator, components[k].rank())));
      continue;
    }
    for (const TowerMap& map : summandMaps(symbol, components[k])) {
      result.push_back(monicOf(map.tower.annihilator(map.entries, map.tower.rank())));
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
  std::vector<Summand> summands;
  cutIntoSummands(symbol, componentsOfOperator(symbol), summands);
  return finish(summands);
}

std::optional<std::vector<Operator>> lclmFactorIfSmall(const Bivariate& symbol, const Components& components) {
  std::vector<Summand> summands;
  cutIntoSummands(symbol, components, summands);
  const bool done = std::all_of(summands.begin(), summands.end(), [](auto& each) { return each.isIndecomposable; });
  return done ? std::optional(finish(summands)) : std::nullopt;
}

} // namespace priccati
