#include "curve/function_field.hpp"

#include "polynomial/dependence.hpp"
#include "polynomial/factory.hpp"

namespace priccati::internal {

bool isSeparable(const Bivariate& curve) { return !curve.derivativeY().isZero(); }

void requireCurve(const Bivariate& curve) {
  if (curve.degreeY() < 1) {
    throw InputError(std::string(curve.isZero() ? "N is zero" : "N has degree 0 in Y") +
                         ": a curve N(x,Y) must involve Y",
                     Remedy::InvolveY);
  }
}

bool isIrreducible(const Bivariate& curve) {
  const auto factors = irreducibleFactors(curve);
  return factors.size() == 1 && factors[0].multiplicity == 1;
}

FunctionField FunctionField::checked(const Bivariate& curve) {
  requireCurve(curve);
  if (!isIrreducible(curve)) {
    throw InputError("N is reducible over F_q(x); give one of its irreducible factors");
  }
  if (!isSeparable(curve)) {
    throw InputError("N is not separable in Y: it is a polynomial in Y^p");
  }
  return FunctionField(curve);
}

Fraction FunctionField::reduce(const Fraction& f) const {
  if (f.degreeY() < degree()) {
    return f;
  }
  requireSize(static_cast<double>(f.degreeY()) * static_cast<double>(f.degreeY() * curve_.degreeX() + f.degreeX() + 1),
              "the remainder modulo N");
  Bivariate rest = f.numerator();
  Poly denominator = f.denominator();
  while (rest.degreeY() >= degree()) {
    rest = rest * curve_.lead() - (curve_ * rest.lead()).shiftedUp(rest.degreeY() - degree());
    denominator = denominator * curve_.lead();
  }
  return {rest, denominator};
}

Fraction FunctionField::pow(const Fraction& a, Index exponent) const {
  if (exponent == 0) {
    return Fraction(Poly::one(field()));
  }
  const Fraction half = pow(a, exponent / 2);
  const Fraction square = multiply(half, half);
  return exponent % 2 == 0 ? square : multiply(square, a);
}

void FunctionField::requireDefined(const Quotient& f) const {
  if (reduce(Fraction(f.denominator)).isZero()) {
    throw InputError("the denominator vanishes on the curve: it is zero or a multiple of N");
  }
}

Fraction FunctionField::element(const Quotient& f) const {
  requireDefined(f);
  if (f.denominator.degreeY() == 0) {
    return reduce(Fraction(f.numerator, f.denominator[0]));
  }
  // The coordinates of the quotient are a relation between the denominator's multiples and the numerator.
  std::vector<Fraction> multiples{reduce(Fraction(f.denominator))};
  while (std::ssize(multiples) < degree()) {
    multiples.push_back(multiply(multiples.back(), Fraction(Bivariate::y(field()))));
  }
  multiples.push_back(reduce(Fraction(f.numerator)));
  std::vector<Polys> columns;
  columns.reserve(multiples.size());
  for (const Fraction& multiple : multiples) {
    columns.push_back(multiple.numerator().rows(degree()));
  }
  Polys relation = firstDependence(columns);
  ensure(relation.size() == multiples.size(), "a function field has no zero divisors");
  for (Index j = 0; j <= degree(); ++j) {
    relation[j] = relation[j] * multiples[j].denominator();
  }
  const Poly denominator = -relation.back();
  relation.pop_back();
  return {Bivariate(field(), std::move(relation)), denominator};
}

RationalMatrix FunctionField::derivationMatrix(const Quotient& f) const {
  const Fraction slope = element({-curve_.derivativeX(), curve_.derivativeY()});
  const Fraction twist = element(f);
  std::vector<Fraction> columns;
  Bivariate power(Poly::one(field()));
  for (Index j = 0; j < degree(); ++j, power = power.shiftedUp(1)) {
    columns.push_back(reduce(Fraction(power.derivativeY()) * slope + Fraction(power) * twist));
  }
  return matrixOfColumns(columns, degree());
}

RationalMatrix matrixOfColumns(const std::vector<Fraction>& columns, Index height) {
  Poly denominator = Poly::one(columns[0].field());
  for (const Fraction& column : columns) {
    denominator = lcm(denominator, column.denominator());
  }
  std::vector<Polys> numerators;
  numerators.reserve(columns.size());
  for (const Fraction& column : columns) {
    numerators.push_back((column.numerator() * (denominator / column.denominator())).rows(height));
  }
  return {PolyMatrix::fromColumns(numerators), denominator};
}

} // namespace priccati::internal
