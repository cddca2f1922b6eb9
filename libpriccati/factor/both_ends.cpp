#include "factor/both_ends.hpp"

#include "connection/apparent.hpp"
#include "factor/wronskians.hpp"
#include "local/singularities.hpp"
#include "polynomial/flint.hpp"

#include <algorithm>

namespace priccati::internal {

namespace {

/// The adjoint's solutions have double poles at the apparent singularities, and each would add p to the degree of a
/// polynomial section. With (D + c) L = g K, they are the (c - D)(v/g) for the solutions v of K's adjoint, which has no
/// poles there. K has one more factor, whose curve has the degree of c, and so lies in a component of its own.
class Adjoint {
public:
  Adjoint(const PolyOperator& op, const Components& components) : apparent_(apparentPart(op)), op_(op) {
    auto& [g, c] = apparent_;
    if (std::ranges::any_of(components, [&](auto& each) { return each.curve.degreeX() == apparent_.g.degree(); })) {
      g = Poly::one(op.field());
    }
    if (g.degree() > 0) {
      c += g;
      op_ = (op.leftMultipliedByD() + op * c).map([&](const Poly& row) { return row / apparent_.g; });
    }
    op_ = Operator(op_).adjoint().numerator();
  }

  /// What is solved in the adjoint's place.
  const PolyOperator& op() const { return op_; }

  FlagVector solutionFrom(const TowerMap& map) const {
    FlagVector result = FlagVector::of(map, 1);
    if (const auto& [g, c] = apparent_; g.degree() > 0) {
      const Poly& h = map.tower.denominator();
      Polys entries = map.tower.next(map.entries, 0);
      for (Index i = 0; i < std::ssize(entries); ++i) {
        entries[i] = map.entries[i] * ((g * c + g.derivative()) * h) - entries[i] * g;
      }
      result.vector = RationalVector::of(entries, g * g * h);
    }
    return result;
  }

private:
  ApparentPart apparent_;
  PolyOperator op_;
};

/// The degree that the finite singular places may force on a polynomial solution, through its exponents in F_p.
Index forcedDegree(const PolyOperator& op) {
  Index degree = 0;
  for (const auto& place : irreducibleFactors(op.lead())) {
    Index highest = 0;
    for (const Element& exponent : exponentsAt(Operator(op), place.base.monic())) {
      highest = std::max(highest, exponent.integer().value_or(0));
    }
    degree += highest * place.base.degree();
  }
  return degree;
}

} // namespace

bool suitsBothEnds(const PolyOperator& op, const Components& components) {
  const Index r = op.order();
  return r > 2 && compositionLength(components) == r && hasWronskianChain(op) &&
         forcedDegree(Adjoint(op, components).op()) <= forcedDegree(op) + r * op.field().characteristic() / 4;
}

std::vector<Operator> factorsFromBothEnds(const PolyOperator& op, const Components& components,
                                          const RationalFunction& twist) {
  const Adjoint adjoint(op, components);
  std::vector<FlagVector> right;
  std::vector<FlagVector> left;
  const auto add = [&](const FlagEnds& maps) {
    std::ranges::transform(maps.right, std::back_inserter(right), [](auto& map) { return FlagVector::of(map, 1); });
    std::ranges::transform(maps.left, std::back_inserter(left), [&](auto& map) { return adjoint.solutionFrom(map); });
  };
  auto middle = components.begin();
  Index wanted = op.order() / 2;
  for (; middle->length() <= wanted; wanted -= middle++->length()) {
    add({flagMaps(op, *middle, middle->length()), {}});
  }
  for (auto last = components.end() - 1; last != middle; --last) {
    add({{}, flagMaps(adjoint.op(), last->dual(), last->length())});
  }
  add(flagMapsFromBothEnds(op, adjoint.op(), *middle, wanted));
  return factorsOfOrderOne(std::move(right), std::move(left), op, twist);
}

} // namespace priccati::internal
