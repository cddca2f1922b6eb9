// Division on the right, with no fraction until the end.
#pragma once

#include "operator/operator.hpp"

namespace priccati::internal {

template <class P> struct OperatorDivision {
  BasicOperator<P> quotient;
  BasicOperator<P> remainder;
};

/// a = quotient b + remainder, with the remainder of lower order than b.
template <class P> OperatorDivision<P> divide(const BasicOperator<P>& a, const BasicOperator<P>& b);
template <class P> BasicOperator<P> remainder(const BasicOperator<P>& a, const BasicOperator<P>& b);
/// Unset unless b divides a on the right.
template <class P> std::optional<BasicOperator<P>> exactQuotient(const BasicOperator<P>& a, const BasicOperator<P>& b);
/// The q with a = b q, if there is one.
template <class P>
std::optional<BasicOperator<P>> exactLeftQuotient(const BasicOperator<P>& a, const BasicOperator<P>& b);
/// For a b that is known to divide a. That is checked.
template <class P> BasicOperator<P> divideExactly(const BasicOperator<P>& a, const BasicOperator<P>& b) {
  std::optional<BasicOperator<P>> quotient = exactQuotient(a, b);
  ensure(quotient.has_value(), "a factor divides the operator");
  return std::move(*quotient);
}
template <class P> bool dividesOnRight(const BasicOperator<P>& divisor, const BasicOperator<P>& a) {
  return divisor.isZero() ? a.isZero() : remainder(a, divisor).isZero();
}

/// b, D b, ..., D^(count - 1) b.
template <class P> std::vector<BasicPolyOperator<P>> leftShifts(const BasicPolyOperator<P>& b, Index count);

} // namespace priccati::internal
