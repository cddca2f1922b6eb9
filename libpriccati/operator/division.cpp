#include "operator/division.hpp"

namespace priccati::internal {

namespace {

/// scale a = quotient b + remainder, all with polynomial coefficients.
template <class P> struct PseudoDivision {
  P scale;
  BasicPolyOperator<P> quotient;
  BasicPolyOperator<P> remainder;
};

template <class P>
PseudoDivision<P> pseudoDivide(const BasicOperator<P>& left, const BasicOperator<P>& right, bool wantsQuotient) {
  if (right.isZero()) {
    throw InputError("division by zero");
  }
  const BasicPolyOperator<P>& b = right.numerator();
  const auto shifts = leftShifts(b, std::max<Index>(left.order() - b.order() + 1, 0));
  PseudoDivision<P> result{P::one(b.field()), BasicPolyOperator<P>(b.field()), left.numerator()};
  while (result.remainder.order() >= b.order()) {
    const Index k = result.remainder.order() - b.order();
    std::vector<P> leads{result.remainder.lead(), b.lead()};
    removeContent(leads);
    const P term = leads[0] * leads[1].lead().inverse();
    if (const P scale = leads[1].monic(); !scale.isOne()) {
      result.scale = result.scale * scale;
      result.quotient = result.quotient * scale;
      result.remainder = result.remainder * scale;
    }
    if (wantsQuotient) {
      result.quotient += BasicPolyOperator<P>(term).shiftedUp(k);
    }
    result.remainder += shifts[k] * -term;
  }
  result.scale = result.scale * left.denominator();
  return result;
}

template <class P> BasicOperator<P> quotientOf(const PseudoDivision<P>& division, const BasicOperator<P>& b) {
  const BasicOperator<P> quotient(division.quotient, division.scale);
  return b.denominator().isOne() ? quotient : quotient * BasicOperator<P>(b.denominator());
}

} // namespace

template <class P> std::vector<BasicPolyOperator<P>> leftShifts(const BasicPolyOperator<P>& b, Index count) {
  requireSize(size::leftShifts(shapeOf(b), count), "the table for the division");
  std::vector<BasicPolyOperator<P>> result;
  for (Index k = 0; k < count; ++k) {
    result.push_back(k == 0 ? b : result.back().leftMultipliedByD());
  }
  return result;
}

template <class P> OperatorDivision<P> divide(const BasicOperator<P>& a, const BasicOperator<P>& b) {
  const PseudoDivision<P> division = pseudoDivide(a, b, true);
  return {quotientOf(division, b), {division.remainder, division.scale}};
}

template <class P> BasicOperator<P> remainder(const BasicOperator<P>& a, const BasicOperator<P>& b) {
  const PseudoDivision<P> division = pseudoDivide(a, b, false);
  return {division.remainder, division.scale};
}

template <class P> std::optional<BasicOperator<P>> exactQuotient(const BasicOperator<P>& a, const BasicOperator<P>& b) {
  const PseudoDivision<P> division = pseudoDivide(a, b, true);
  return division.remainder.isZero() ? std::optional(quotientOf(division, b)) : std::nullopt;
}

// Two adjoints take time quadratic in the order. For a small monic b, long division takes linear time and no fraction.
template <class P>
std::optional<BasicOperator<P>> exactLeftQuotient(const BasicOperator<P>& a, const BasicOperator<P>& b) {
  const Index order = b.order();
  if (order * order >= a.order() || b.numerator().lead().degree() > 0 || !(a.denominator() * b.denominator()).isOne()) {
    const std::optional<BasicOperator<P>> quotient = exactQuotient(a.adjoint(), b.adjoint());
    return quotient ? std::optional(quotient->adjoint()) : std::nullopt;
  }
  std::vector<P> rows = a.numerator().rows();
  for (Index k = a.order(); k >= order; --k) {
    rows[k] = rows[k] * b.numerator().lead()[0].inverse();
    const BasicPolyOperator<P> product = (b * BasicOperator<P>(rows[k])).numerator();
    for (Index j = 0; j < order; ++j) {
      rows[k - order + j] -= product[j];
    }
  }
  if (maxDegree(std::vector(rows.begin(), rows.begin() + order)) >= 0) {
    return std::nullopt;
  }
  return BasicOperator<P>(BasicPolyOperator<P>(a.field(), std::vector(rows.begin() + order, rows.end())));
}

template std::vector<PolyOperator> leftShifts(const PolyOperator&, Index);
template OperatorDivision<Poly> divide(const Operator&, const Operator&);
template Operator remainder(const Operator&, const Operator&);
template std::optional<Operator> exactQuotient(const Operator&, const Operator&);

template std::vector<KPolyOperator> leftShifts(const KPolyOperator&, Index);
template OperatorDivision<KPoly> divide(const KOperator&, const KOperator&);
template KOperator remainder(const KOperator&, const KOperator&);
template std::optional<KOperator> exactQuotient(const KOperator&, const KOperator&);

template std::optional<Operator> exactLeftQuotient(const Operator&, const Operator&);
template std::optional<KOperator> exactLeftQuotient(const KOperator&, const KOperator&);

} // namespace priccati::internal
