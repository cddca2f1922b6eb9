#include "curve/residues.hpp"

#include <algorithm>

#include "curve/branches.hpp"
#include "polynomial/flint.hpp"

namespace priccati::internal {

namespace {

/// A curve in coordinates u and T, with the differential form du on it.
struct Chart {
  Bivariate curve;
  Quotient form;
};

Bivariate invertX(const Bivariate& f, Index degree) {
  return f.map([&](const Poly& row) { return row.reversed(degree + 1); });
}

Bivariate invertY(const Bivariate& f, Index degree) {
  Polys rows = f.rows(degree + 1);
  std::reverse(rows.begin(), rows.end());
  return {f.field(), std::move(rows)};
}

Chart atPoint(const Chart& chart, const Point& point) {
  const auto expand = [&](const Poly& row) { return point.expand(row); };
  return {chart.curve.map(expand), {chart.form.numerator.map(expand), chart.form.denominator.map(expand)}};
}

/// x = 1/u, and so dx = -du/u^2.
Chart atInfiniteX(const Chart& chart) {
  const auto& [numerator, denominator] = chart.form;
  const Index degree = std::max(numerator.degreeX() + 2, denominator.degreeX());
  return {invertX(chart.curve, chart.curve.degreeX()), {-invertX(numerator, degree - 2), invertX(denominator, degree)}};
}

Chart atInfiniteY(const Chart& chart) {
  const auto& [numerator, denominator] = chart.form;
  const Index degree = std::max(numerator.degreeY(), denominator.degreeY());
  return {invertY(chart.curve, chart.curve.degreeY()), {invertY(numerator, degree), invertY(denominator, degree)}};
}

PlaceResidue residueOn(const Branch& branch, const Poly& below) {
  for (Index precision = 2;; precision *= 2) {
    requireSize(size::table(precision), "the expansion at a place");
    const auto [u, form] = branch.expand(precision);
    const Index pole = form[1].valuation();
    if (u.isZero() || form[1].isZero() || precision < 2 * pole) {
      continue;
    }
    const Poly unit = inverseSeries(form[1].shiftedDown(pole), pole);
    const Element residue = (multiplyTruncated(form[0], u.derivative(), pole) * unit)[pole - 1];
    const Index baseDegree = below.field().degree() * std::max<Index>(below.degree(), 1);
    return {below, u.valuation(), branch.residueField().degree() / baseDegree, residue.trace()};
  }
}

/// The places over u = 0 where the form's denominator vanishes, with Y finite and then with Y infinite.
void collectFibre(const Chart& chart, const Poly& below, std::vector<PlaceResidue>& places) {
  const Field& field = chart.curve.field();
  const auto collect = [&](const Chart& local, const Poly& where) {
    const Poly poles = gcd(local.form.denominator.atX(field(0)), where);
    for (const Branch& branch : Branch::find(local.curve, poles, {local.form.numerator, local.form.denominator})) {
      if (PlaceResidue place = residueOn(branch, below); place.trace != 0) {
        places.push_back(std::move(place));
      }
    }
  };
  collect(chart, Poly(field));
  collect(atInfiniteY(chart), Poly::x(field));
}

} // namespace

std::vector<PlaceResidue> residueTraces(const FunctionField& functions, const Quotient& a) {
  const Field& field = functions.field();
  const Poly poles = functions.element(a).representative().denominator() * functions.equation().lead();
  std::vector<PlaceResidue> places;
  if (a.numerator.isZero()) {
    return places;
  }
  const Chart chart{functions.equation(), a};
  for (const auto& factor : irreducibleFactors(poles)) {
    collectFibre(atPoint(chart, Point(factor.base)), factor.base, places);
  }
  collectFibre(atInfiniteX(chart), Poly(field), places);

  Word sum = 0;
  for (const PlaceResidue& place : places) {
    sum = field.modulus().add(sum, place.trace);
  }
  ensure(sum == 0, "the residues add up to 0");
  return places;
}

} // namespace priccati::internal
