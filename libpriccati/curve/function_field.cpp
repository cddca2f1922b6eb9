#include "curve/function_field.hpp"

#include "matrix/dependence.hpp"

namespace priccati::internal {

FunctionField::FunctionField(Curve curve) : curve_(std::move(curve)) {
  if (!curve_.isSeparable()) {
    throw InputError("N is not separable in Y: it is a polynomial in Y^p");
  }
}

void FunctionField::requireDefined(const Quotient& f) const {
  if ((*this)(f.denominator).isZero()) {
    throw InputError("the denominator vanishes on the curve: it is zero or a multiple of N");
  }
}

AlgebraicFunction FunctionField::element(const Quotient& f) const {
  const FunctionField& classOf = *this;
  requireDefined(f);
  if (f.denominator.degreeY() == 0) {
    return classOf(BivariateFraction(f.numerator, f.denominator[0]));
  }
  // The coordinates of the quotient are a relation between the denominator's multiples and the numerator.
  std::vector<AlgebraicFunction> multiples{classOf(f.denominator)};
  while (std::ssize(multiples) < degree()) {
    multiples.push_back(multiples.back() * classOf(Bivariate::y(field())));
  }
  multiples.push_back(classOf(f.numerator));
  std::vector<Polys> columns;
  columns.reserve(multiples.size());
  for (const AlgebraicFunction& multiple : multiples) {
    columns.push_back(multiple.coordinates().numerators(degree()));
  }
  Polys relation = firstDependence(columns);
  ensure(relation.size() == multiples.size(), "a function field has no zero divisors");
  for (Index j = 0; j <= degree(); ++j) {
    relation[j] = relation[j] * multiples[j].representative().denominator();
  }
  const Poly denominator = -relation.back();
  relation.pop_back();
  return classOf(BivariateFraction(Bivariate(field(), std::move(relation)), denominator));
}

RationalMatrix FunctionField::derivationMatrix(const Quotient& f) const {
  const FunctionField& classOf = *this;
  const AlgebraicFunction slope = element({-equation().derivativeX(), equation().derivativeY()});
  const AlgebraicFunction twist = element(f);
  std::vector<RationalVector> columns;
  Bivariate power(Poly::one(field()));
  for (Index j = 0; j < degree(); ++j, power = power.shiftedUp(1)) {
    columns.push_back((classOf(power.derivativeY()) * slope + classOf(power) * twist).coordinates());
  }
  return RationalMatrix::fromColumns(columns, degree());
}

} // namespace priccati::internal
