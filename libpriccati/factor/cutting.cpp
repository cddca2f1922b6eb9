#include "factor/cutting.hpp"

namespace priccati::internal {

// Characteristic polynomials multiply, so that of the largest is not computed.
std::vector<Part> partsOf(const Part& whole, const std::vector<Operator>& pieces) {
  std::vector<Part> parts;
  std::ranges::transform(pieces, std::back_inserter(parts), [&](const Operator& op) {
    return Part{op.primitive(), whole.components};
  });
  Part& largest = *std::ranges::max_element(parts.rbegin(), parts.rend(), {},
                                            [](const Part& part) { return part.op.degreeX() + part.op.order(); });
  for (Part& part : parts) {
    if (whole.components.size() == 1) {
      part.components[0].multiplicity = part.op.order() / part.components[0].curve.degreeY();
    } else if (&part != &largest) {
      part.components = componentsOfOperator(part.op);
      largest.components = difference(largest.components, part.components);
    }
  }
  return parts;
}

} // namespace priccati::internal
