#include "report/explain.hpp"

#include "rational/factor.hpp"
#include "report/describe.hpp"
#include "report/irreducibility.hpp"
#include "text/printer.hpp"
#include "text/syntax.hpp"

namespace priccati::internal {

std::string explain(const KOperator& op, const Names& names) {
  using std::to_string;
  const std::vector<KFactor> found = factorsWithProofs(op);
  if (found.empty()) {
    return "The operator has order 0. It is a unit, and so neither irreducible nor a product of irreducible factors.";
  }
  const auto shape = [](const KPolyOperator& each) {
    return "order " + to_string(each.order()) + " and degree " + to_string(each.degreeX());
  };
  std::string text = "The operator has " + shape(op.primitive()) + ".\n";
  if (op.field().isExtension()) {
    text += "Here " + generatorOf(names) + " is a root of " + describeMinpoly(op.field(), names) + ".\n";
  }
  if (found.size() > 1) {
    text += wrapped("It is its leading coefficient times the " + to_string(found.size()) +
                    " monic factors below, from left to right. An exact division confirmed each.");
  }
  for (const KFactor& factor : found) {
    if (found.size() > 1) {
      text += "\nFactor " + to_string(&factor - found.data() + 1) + " is the following operator of " +
              shape(factor.op) + ", made monic";
      text += factor.twist.isZero() ? ""
                                    : ", with " + toString(KOperator::d(op.field()) + KOperator(factor.twist), names) +
                                          " in place of " + names.d + ", which changes no verdict";
      text += ":\n  " + toString(KOperator(KPolyOperator(op.field(), integral(factor.op.rows()))), names) + "\n";
    }
    text += describeProof(factor.op, factor.facts, names);
  }
  text.pop_back();
  return text;
}

} // namespace priccati::internal
