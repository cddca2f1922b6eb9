#include "factor/cutting.hpp"

namespace priccati::internal {

namespace {

/// Characteristic polynomials multiply, so only that of `first` is computed.
std::pair<Part, Part> share(const Components& whole, const PolyOperator& first, const PolyOperator& second) {
  Components ofFirst = whole.size() == 1 ? whole : componentsOfOperator(first);
  if (whole.size() == 1) {
    ofFirst[0].multiplicity = first.order() / whole[0].curve.degreeY();
  }
  return {{first, ofFirst}, {second, difference(whole, ofFirst)}};
}

} // namespace

std::pair<Part, Part> partsOf(const Part& whole, const OperatorPair& pair) {
  const PolyOperator left = pair.left.primitive();
  const PolyOperator right = pair.right.primitive();
  if (left.degreeX() + left.order() <= right.degreeX() + right.order()) {
    return share(whole.components, left, right);
  }
  auto [second, first] = share(whole.components, right, left);
  return {std::move(first), std::move(second)};
}

} // namespace priccati::internal
