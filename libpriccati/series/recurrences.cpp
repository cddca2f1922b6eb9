#include "series/recurrences.hpp"

#include "lifting/divisors.hpp"
#include "series/minimal.hpp"

namespace priccati::internal {

namespace {

Scalar earlierPart(const BasicRecurrence<KPoly>& recurrence, const Scalars& terms, Index n) {
  Scalar sum = recurrence.rest(n);
  for (Index k = 1; k <= n && k < std::ssize(recurrence.coefficients); ++k) {
    sum = sum + recurrence.coefficients[k](n) * terms[n - k];
  }
  return sum;
}

void requireLaterTerms(const BasicRecurrence<KPoly>& recurrence, const Scalars& start) {
  Rational needed = std::ssize(start);
  std::string reason;
  for (const auto& [factor, multiplicity] : irreducibleFactors(recurrence.coefficients[0] * recurrence.pole)) {
    if (factor.degree() == 1 && factor[0].isInteger() && -factor[0].rational() >= needed) {
      needed = 1 - factor[0].rational();
      reason = "its leading coefficient or a denominator vanishes there";
    }
  }
  const Index depth = std::ssize(recurrence.coefficients) - 1;
  for (Index n = depth - 1; n >= needed; --n) {
    checkpoint();
    if (std::any_of(recurrence.coefficients.begin() + n + 1, recurrence.coefficients.end(),
                    [n](const KPoly& c) { return !c(n).isZero(); })) {
      needed = n + 1;
      reason = "it reaches back before the index 0";
    }
  }
  if (!reason.empty()) {
    throw InputError("the recurrence does not determine the term of index " + (needed - 1).str() + ", since " + reason +
                     "; " + needed.str() + " terms must be given");
  }
}

} // namespace

template <class P> BasicRecurrence<P> recurrenceOf(const BasicOperator<P>& op) {
  const auto& field = op.field();
  std::vector<P> levels = levelsAt(op.primitive(), Chart<P>::at(field(0)));
  for (Index k = 0; k < std::ssize(levels); ++k) {
    checkpoint();
    levels[k] = translate(levels[k], field(-k));
  }
  const auto unit = levels[0].lead().inverse();
  std::ranges::transform(levels, levels.begin(), [&](const P& level) { return level * unit; });
  return {integral(std::move(levels)), P(field), P::one(field)};
}

template BasicRecurrence<Poly> recurrenceOf(const Operator&);
template BasicRecurrence<KPoly> recurrenceOf(const KOperator&);

// The operator A of the recurrence takes the series to a rational function h: that of the rest, and a polynomial from
// the given terms. So (h D - h') A kills it.
KOperator operatorOfRecurrence(const BasicRecurrence<KPoly>& recurrence, Scalars start) {
  const ExactField& field = recurrence.rest.field();
  const KPoly& lead = recurrence.coefficients[0];
  const Index given = std::ssize(start);
  requireLaterTerms(recurrence, start);
  if (given >= std::ssize(recurrence.coefficients) && !recurrence.pole(given - 1).isZero() &&
      !(lead(given - 1) * start.back() + earlierPart(recurrence, start, given - 1)).isZero() && settings().warn) {
    settings().warn("the last given term, of index " + std::to_string(given - 1) +
                    ", does not follow the recurrence; check the offset, since the first term has the index 0");
  }
  KPolys levels;
  for (const KPoly& c : recurrence.coefficients) {
    levels.push_back(translate(c, std::ssize(levels)));
  }
  const auto inTheta = [&](const KPolys& rows) {
    return fromEuler(BasicBivariateFraction<KPoly>(KBivariate(field, rows).transposed()));
  };
  const KOperator op = inTheta(levels);
  const KFunction geometric(KPoly::one(field), KPoly::one(field) - KPoly::x(field));
  KPoly correction = op.apply(KFunction(seriesOf<KPoly>(start, field))).numerator().truncated(given);
  for (Index n = 0; n < given && !recurrence.rest.isZero(); ++n) {
    correction.addTerm(recurrence.rest(n), n);
  }
  const KFunction h = KFunction(correction) - inTheta({recurrence.rest}).apply(geometric);
  // They reach past the valuation of h, which is the new exponent.
  for (Index n = given; n <= given + recurrence.rest.length(); ++n) {
    start.push_back(-earlierPart(recurrence, start, n) / lead(n));
  }
  const KOperator whole = h.isZero() ? op : (KOperator::d(field) - KOperator(h.logarithmicDerivative())) * op;
  return monicOf(minimalOperator(whole, start).op);
}

} // namespace priccati::internal
