#include "operator/primitive.hpp"

namespace priccati::internal {

template <class P> BasicOperator<P> primitivePart(const BasicOperator<P>& op) {
  return op.isZero() ? op : BasicOperator<P>(BasicPolyOperator<P>(op.field(), integral(op.primitive().takeRows())));
}

// What a factor sheds on its left passes into the next one.
template <class P> std::vector<BasicOperator<P>> withPrimitiveFactors(std::vector<BasicOperator<P>> factors) {
  for (Index k = std::ssize(factors) - 1; k > 0; --k) {
    BasicOperator<P> primitive = primitivePart(factors[k]);
    factors[k - 1] = factors[k - 1] * BasicOperator<P>(factors[k].lead() * primitive.lead().inverse());
    factors[k] = std::move(primitive);
  }
  return factors;
}

template Operator primitivePart(const Operator&);
template std::vector<Operator> withPrimitiveFactors(std::vector<Operator>);
template KOperator primitivePart(const KOperator&);
template std::vector<KOperator> withPrimitiveFactors(std::vector<KOperator>);

} // namespace priccati::internal
