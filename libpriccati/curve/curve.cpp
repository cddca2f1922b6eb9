#include "curve/curve.hpp"

#include "polynomial/factory.hpp"

namespace priccati::internal {

namespace {

BivariateFraction remainder(const BivariateFraction& f, const Bivariate& curve) {
  if (f.degreeY() < curve.degreeY()) {
    return f;
  }
  requireSize(size::remainder(shapeOf(f), shapeOf(curve)), "the remainder modulo N");
  Bivariate rest = f.numerator();
  Poly denominator = f.denominator();
  while (rest.degreeY() >= curve.degreeY()) {
    rest = rest * curve.lead() - (curve * rest.lead()).shiftedUp(rest.degreeY() - curve.degreeY());
    denominator = denominator * curve.lead();
  }
  return {rest, denominator};
}

} // namespace

bool isIrreducible(const Bivariate& equation) {
  const auto factors = irreducibleFactors(equation);
  return factors.size() == 1 && factors[0].multiplicity == 1;
}

Curve Curve::checked(const Bivariate& equation) {
  if (equation.degreeY() < 1) {
    throw InputError(std::string(equation.isZero() ? "N is zero" : "N has degree 0 in Y") +
                         ": a curve N(x,Y) must involve Y",
                     Remedy::InvolveY);
  }
  if (!isIrreducible(equation)) {
    throw InputError("N is reducible over F_q(x); give one of its irreducible factors");
  }
  return Curve(equation);
}

AlgebraicFunction::AlgebraicFunction(Curve curve, const BivariateFraction& f)
    : curve_(std::move(curve)), value_(remainder(f, curve_.equation())) {}

RationalVector AlgebraicFunction::coordinates() const {
  return RationalVector::inLowestTerms({value_.field(), value_.numerator().rows()}, value_.denominator());
}

AlgebraicFunction AlgebraicFunction::pow(Index exponent) const {
  const BivariateFraction one(Bivariate(Poly::one(curve_.field())));
  return power(*this, exponent, AlgebraicFunction(curve_, one), std::multiplies());
}

} // namespace priccati::internal
