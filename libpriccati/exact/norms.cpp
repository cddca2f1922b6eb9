#include "exact/norms.hpp"

namespace priccati::internal {

namespace {

/// Of each coefficient c. The trace is the sum of the residues of c m'/m, where m is the minpoly.
KPoly traceOver(const ExactField& subfield, KPoly f) {
  while (f.field().degree() > subfield.degree()) {
    const ExactField field = f.field();
    const std::optional<KPoly> below = f.in(field.parent());
    f = below ? *below * Scalar(field.relativeDegree())
              : (f * field.residue(field.minpoly().derivative())).coordinate(field.relativeDegree() - 1);
  }
  return f;
}

} // namespace

KPoly meanOver(const ExactField& subfield, const KPoly& f) {
  return traceOver(subfield, f) * Rational(subfield.degree(), f.field().degree());
}

Scalar meanOver(const ExactField& subfield, const Scalar& c) { return meanOver(subfield, KPoly(c))[0]; }

// For the reversed polynomial g, the power sums are the coefficients of -g'/g.
KPoly normOver(const ExactField& subfield, const KPoly& f) {
  if (f.field() == subfield) {
    return f;
  }
  const Index degree = f.degree() * f.field().degree() / subfield.degree();
  requireSize(size::table(degree, degree, f.height()) / static_cast<double>(f.length()), "the norm of a polynomial");
  const KPoly reversed = f.reversed(f.length());
  const KPoly sums = multiplyTruncated(-reversed.derivative(), inverseSeries(reversed, degree), degree);
  return fromPowerSums(traceOver(subfield, sums), degree);
}

// Newton's iteration for g' + g sums = 0.
KPoly fromPowerSums(const KPoly& sums, Index degree) {
  KPoly g = KPoly::one(sums.field());
  for (Index known = 1; known <= degree; known *= 2) {
    const Index count = std::min(2 * known, degree + 1);
    const KPoly defect = (g.derivative() + multiplyTruncated(g, sums, count - 1)).shiftedDown(known - 1);
    const KPoly rate = multiplyTruncated(defect, inverseSeries(g, count - known), count - known);
    g -= multiplyTruncated(g, antiderivative(rate.shiftedUp(known - 1)), count);
  }
  return g.reversed(degree + 1);
}

} // namespace priccati::internal
