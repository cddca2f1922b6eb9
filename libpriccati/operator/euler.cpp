#include "operator/euler.hpp"

#include "exact/q_poly.hpp"

namespace priccati::internal {
namespace {

/// The rows fill up, and the Stirling numbers have about order log(order) bits.
void requireEulerForm(const size::Shape& shape, Index characteristic) {
  requireSize(size::eulerForm(shape, characteristic == 0), "the operator in Euler's form");
}

} // namespace

// Both use x^j D^j = Y (Y - 1) ... (Y - j + 1), which is Newton's basis at the points 0, 1, 2, ...
template <class P> BasicOperator<P> fromEuler(const BasicBivariateFraction<P>& symbol) {
  requireEulerForm(shapeOf(symbol), symbol.field().characteristic());
  std::vector<P> rows = symbol.numerator().rows();
  for (Index j = 0; j < std::ssize(rows); ++j) {
    for (Index i = std::ssize(rows) - 2; i >= j && j > 0; --i) {
      checkpoint();
      rows[i] += rows[i + 1] * symbol.field()(j);
    }
    rows[j] = rows[j].shiftedUp(j);
  }
  return {BasicPolyOperator<P>(symbol.field(), std::move(rows)), symbol.denominator()};
}

template <class P> BasicBivariateFraction<P> toEuler(const BasicOperator<P>& op) {
  requireEulerForm(shapeOf(op), op.field().characteristic());
  std::vector<P> rows = op.numerator().rows();
  for (Index j = op.order(); j >= 0; --j) {
    rows[j] = rows[j].shiftedUp(op.order() - j);
    for (Index i = j; i < op.order() && j > 0; ++i) {
      checkpoint();
      rows[i] += rows[i + 1] * op.field()(-j);
    }
  }
  return {BasicBivariate<P>(op.field(), std::move(rows)), op.denominator().shiftedUp(std::max<Index>(op.order(), 0))};
}

template Operator fromEuler(const BivariateFraction&);
template BivariateFraction toEuler(const Operator&);
template QOperator fromEuler(const BasicBivariateFraction<QPoly>&);
template BasicBivariateFraction<QPoly> toEuler(const QOperator&);

} // namespace priccati::internal
