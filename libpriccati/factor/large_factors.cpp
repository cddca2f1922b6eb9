#include "factor/large_factors.hpp"

#include "factor/flag.hpp"

#include "connection/homomorphisms.hpp"
#include "operator/division.hpp"

namespace priccati::internal {

namespace {

/// The leftmost factor, from the operator and all others. For order 1 the subleading coefficients just add up.
Operator lastFactor(const Operator& whole, const std::vector<Operator>& others, Index order) {
  if (order > 1) {
    Operator rest = whole;
    for (const Operator& factor : others) {
      rest = divideExactly(rest, factor);
    }
    return rest;
  }
  Fraction sum(whole.field());
  for (const Operator& factor : others) {
    const Bivariate below(factor.numerator()[factor.order() - 1]);
    sum =
        sum + (factor.order() == 1 ? Fraction::inLowestTerms(below, factor.denominator()) : factor[factor.order() - 1]);
  }
  const Fraction constant = whole[whole.order() - 1] - sum;
  const Bivariate symbol(whole.field(), {constant.numerator()[0], constant.denominator()});
  return Operator(Fraction::inLowestTerms(symbol, constant.denominator()));
}

} // namespace

void requireLinearSize(Index rank, Index degree, const Field& field, std::string_view what, Remedy remedy) {
  requireSize(static_cast<double>(field.characteristic()) * static_cast<double>(rank * field.degree()) *
                  static_cast<double>(std::max<Index>(degree, 1)),
              what, remedy);
}

std::vector<Operator> largeFactors(const Bivariate& symbol, const Components& components, const Fraction& twist,
                                   Index count) {
  requireLinearSize(symbol.degreeY(), symbol.degreeX(), symbol.field(), "the factors", Remedy::AskForOrders);
  const Index fromFlag = std::min(count, compositionLength(components) - 1);
  const Connection module = Connection::ofOperator(symbol);
  Projector projector(module, components);
  std::vector<FlagVector> flag;
  for (Index k = 0; std::ssize(flag) < fromFlag; ++k) {
    const Component& component = components[k];
    if (Projector::suits(component)) {
      flag.push_back({module, projector.vectorIn(k), component.rank()});
      continue;
    }
    for (TowerMap& map : flagMaps(symbol, component, std::min(component.length(), fromFlag - std::ssize(flag)))) {
      flag.push_back({map.tower, Fraction(Bivariate(symbol.field(), std::move(map.entries))), component.simpleRank()});
    }
  }
  std::vector<Operator> factors = factorsOfFlag(flag, twist);
  if (count > fromFlag) {
    factors.push_back(lastFactor(monicTwist(symbol, twist), factors, components.back().simpleRank()));
  }
  return factors;
}

bool isSplitCentral(const Bivariate& symbol, const Components& components) {
  const Component& first = components[0];
  return components.size() == 1 && first.kind == Component::Kind::Split &&
         first.multiplicity == symbol.field().characteristic() && symbol == first.factor.frobenius();
}

std::vector<Operator> centralFactors(const Component& component, const Fraction& twist, Index count) {
  const Connection simple = Towers(component).simple();
  std::vector<FlagVector> flag;
  for (Index i = 0; i < count; ++i) {
    flag.push_back({simple, Fraction(Poly::one(simple.field()).shiftedUp(i)), simple.rank()});
  }
  return factorsOfFlag(flag, twist);
}

} // namespace priccati::internal
