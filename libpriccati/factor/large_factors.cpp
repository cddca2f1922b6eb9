#include "factor/large_factors.hpp"

#include "connection/homomorphisms.hpp"
#include "factor/both_ends.hpp"
#include "factor/wronskians.hpp"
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
  RationalFunction sum(whole.field());
  for (const Operator& factor : others) {
    const Index below = factor.order() - 1;
    sum = sum +
          (below == 0 ? RationalFunction::inLowestTerms(factor.numerator()[0], factor.denominator()) : factor[below]);
  }
  return Operator::d(whole.field()) + Operator(whole[whole.order() - 1] - sum);
}

} // namespace

std::vector<Operator> largeFactors(const PolyOperator& op, const Components& components, const RationalFunction& twist,
                                   Index count) {
  requireSize(size::sections(op.field().characteristic(), op.field().degree(), op.order(), op.degreeX()), "the factors",
              Remedy::AskForOrders);
  if (count == op.order() && suitsBothEnds(op, components)) {
    return factorsFromBothEnds(op, components, twist);
  }
  const Index fromFlag = std::min(count, compositionLength(components) - 1);
  const Connection module = Connection::ofOperator(op);
  Projector projector(module, components);
  std::vector<FlagVector> flag;
  for (Index k = 0, taken = 0; taken < fromFlag; taken += components[k++].length()) {
    const Component& component = components[k];
    if (Projector::suits(component)) {
      flag.push_back({module, projector.vectorIn(k), component.rank()});
      continue;
    }
    for (const TowerMap& map : flagMaps(op, component, std::min(component.length(), fromFlag - taken))) {
      flag.push_back(FlagVector::of(map, component.simpleRank()));
    }
  }
  if (count == op.order() && hasWronskianChain(op)) {
    return factorsOfOrderOne(std::move(flag), {}, op, twist);
  }
  Remaining remaining(op.field(), std::move(flag));
  std::vector<Operator> factors = takeFactorsOfOrderOne(remaining, op, twist);
  std::ranges::move(factorsOfFlag(std::move(remaining), twist), std::back_inserter(factors));
  if (count > fromFlag) {
    factors.push_back(lastFactor(monicTwist(op, twist), factors, components.back().simpleRank()));
  }
  return factors;
}

bool isSplitCentral(const PolyOperator& op, const Components& components) {
  const Component& first = components[0];
  return components.size() == 1 && first.kind == Component::Kind::Split &&
         first.multiplicity == op.field().characteristic() && op == centralOf(first.curve);
}

std::vector<FlagVector> centralSolutions(const Component& component, Index count) {
  const Connection simple = Towers(component).simple();
  std::vector<FlagVector> flag;
  for (Index i = 0; i < count; ++i) {
    flag.push_back({simple, RationalVector::of({Poly::one(simple.field()).shiftedUp(i)}), simple.rank()});
  }
  return flag;
}

} // namespace priccati::internal
