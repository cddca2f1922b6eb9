#include "factor/primary.hpp"

#include "core/tuning.hpp"

namespace priccati::internal {

// Characteristic polynomials multiply, so that of the largest is not computed.
std::vector<Components> componentsOfEach(const std::vector<PolyOperator>& ops, const Components& whole) {
  const auto size = [](const PolyOperator& op) { return op.degreeX() + op.order(); };
  const Index largest = std::ranges::max_element(ops, {}, size) - ops.begin();
  std::vector<Components> all(ops.size(), whole);
  for (Index k = 0; k < std::ssize(ops); ++k) {
    if (whole.size() == 1) {
      all[k][0].multiplicity = ops[k].order() / whole[0].curve.degreeY();
    } else if (k != largest) {
      all[k] = componentsOfOperator(ops[k]);
      all[largest] = difference(all[largest], all[k]);
    }
  }
  return all;
}

bool hasOutgrown(const PolyOperator& op, const PolyOperator& whole) {
  return op.degreeX() > std::max(tuning::cofactorDegree, tuning::cofactorGrowth * whole.degreeX());
}

} // namespace priccati::internal
