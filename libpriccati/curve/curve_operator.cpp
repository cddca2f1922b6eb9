#include "curve/curve_operator.hpp"

#include <algorithm>
#include <array>

namespace priccati::internal {

namespace {

/// Each derivative raises the degree by that of a coefficient, and by that of dy/dx.
double degreeAfter(const CurveOperator& op, double derivatives) {
  const auto degree = static_cast<double>(op.degreeX());
  const auto slope = size::table(2 * op.curve().degree(), op.curve().functions().equation().degreeX());
  return degree + slope + derivatives * (slope + static_cast<double>(op.denominator().degree()));
}

void requireRoom(const CurveOperator& op, double order, double degree, const std::string& what) {
  requireSize(size::table(order + 1, op.curve().degree(), degree + size::overhead, op.field().degree()), what);
}

} // namespace

CurveField::CurveField(const Bivariate& equation)
    : functions_(FunctionField::checked(equation)), slope_(std::make_shared<const AlgebraicFunction>(functions_.element(
                                                        {-equation.derivativeX(), equation.derivativeY()}))) {}

AlgebraicFunction CurveField::operator()(const RationalFunction& f) const {
  return functions_(BivariateFraction::inLowestTerms(Bivariate(f.numerator()), f.denominator()));
}

AlgebraicFunction CurveField::derivative(const AlgebraicFunction& f) const {
  const Bivariate& above = f.representative().numerator();
  const Poly& below = f.representative().denominator();
  return functions_(BivariateFraction(above.derivativeX() * below - above * below.derivative(), below * below)) +
         functions_(BivariateFraction(above.derivativeY(), below)) * *slope_;
}

CurveOperator::CurveOperator(CurveField curve, std::vector<AlgebraicFunction> coefficients)
    : curve_(std::move(curve)), coefficients_(std::move(coefficients)) {
  while (!coefficients_.empty() && coefficients_.back().isZero()) {
    coefficients_.pop_back();
  }
}

CurveOperator::CurveOperator(const CurveField& curve, const Operator& op) : curve_(curve) {
  for (Index j = 0; j <= op.order(); ++j) {
    checkpoint();
    coefficients_.push_back(curve(op[j]));
  }
}

Index CurveOperator::degreeX() const {
  Index degree = 0;
  for (const AlgebraicFunction& c : coefficients_) {
    degree = std::max(degree, c.representative().degreeX());
  }
  return degree;
}

Poly CurveOperator::denominator() const {
  Poly common = Poly::one(field());
  for (const AlgebraicFunction& c : coefficients_) {
    const Poly& below = c.representative().denominator();
    common = common * (below / gcd(common, below));
  }
  return common;
}

RationalVector CurveOperator::coordinates() const {
  const Poly common = denominator();
  Polys entries;
  for (const AlgebraicFunction& c : coefficients_) {
    const BivariateFraction& f = c.representative();
    std::ranges::move((f.numerator() * (common / f.denominator())).rows(curve_.degree()), std::back_inserter(entries));
  }
  return RationalVector::inLowestTerms({field(), std::move(entries)}, common);
}

CurveOperator CurveOperator::ofCoordinates(const CurveField& curve, const RationalVector& vector) {
  const Index n = curve.degree();
  const Polys entries = vector.numerators((std::ssize(vector.numerator().rows()) / n + 1) * n);
  std::vector<AlgebraicFunction> coefficients;
  for (auto at = entries.begin(); at != entries.end(); at += n) {
    coefficients.push_back(
        curve.functions()(BivariateFraction(Bivariate(curve.field(), Polys(at, at + n)), vector.denominator())));
  }
  return CurveOperator(curve, std::move(coefficients));
}

CurveOperator CurveOperator::operator[](Index j) const {
  return j < 0 || j > order() ? CurveOperator(curve_) : CurveOperator(curve_, {coefficients_[j]});
}

CurveOperator CurveOperator::scaled(const AlgebraicFunction& f) const {
  std::vector<AlgebraicFunction> products;
  for (const AlgebraicFunction& c : coefficients_) {
    checkpoint();
    products.push_back(f * c);
  }
  return CurveOperator(curve_, std::move(products));
}

CurveOperator CurveOperator::operator-() const { return scaled(curve_(RationalFunction(-Poly::one(field())))); }

CurveOperator CurveOperator::operator+(const CurveOperator& other) const {
  if (order() < other.order()) {
    return other + *this;
  }
  std::vector<AlgebraicFunction> sums = coefficients_;
  std::ranges::transform(other.coefficients_, coefficients_, sums.begin(), std::plus());
  return CurveOperator(curve_, std::move(sums));
}

CurveOperator CurveOperator::leftMultipliedByD(bool commutes) const {
  std::vector<AlgebraicFunction> shifted{curve_(RationalFunction(field()))};
  for (const AlgebraicFunction& c : coefficients_) {
    checkpoint();
    shifted.back() = commutes || c.isZero() ? shifted.back() : shifted.back() + curve_.derivative(c);
    shifted.push_back(c);
  }
  return CurveOperator(curve_, std::move(shifted));
}

CurveOperator CurveOperator::times(const CurveOperator& other, bool commutes) const {
  requireRoom(*this, static_cast<double>(order() + other.order()),
              static_cast<double>(degreeX()) + degreeAfter(other, commutes ? 0 : static_cast<double>(order())),
              "the product");
  CurveOperator sum(curve_);
  CurveOperator shifted = other;
  for (Index j = 0; j <= order(); ++j) {
    shifted = j > 0 ? shifted.leftMultipliedByD(commutes) : shifted;
    sum = coefficients_[j].isZero() ? sum : sum + shifted.scaled(coefficients_[j]);
  }
  return sum;
}

CurveOperator CurveOperator::inverse() const {
  if (order() != 0) {
    throw InputError(isZero() ? "division by zero on the curve"
                              : "division by an operator of order " + std::to_string(order()) +
                                    "; only order 0 has an inverse");
  }
  const BivariateFraction& f = coefficients_[0].representative();
  return CurveOperator(curve_, {curve_.functions().element({Bivariate(f.denominator()), f.numerator()})});
}

CurveOperator CurveOperator::adjoint() const {
  requireRoom(*this, static_cast<double>(order()), degreeAfter(*this, static_cast<double>(order())), "the adjoint");
  CurveOperator sum(curve_);
  for (Index j = order(); j >= 0; --j) {
    sum = (*this)[j] - sum.leftMultipliedByD();
  }
  return sum;
}

CurveOperator pow(const CurveOperator& base, Index exponent, bool commutes) {
  if (exponent < 0) {
    return pow(base.inverse(), -exponent);
  }
  requireRoom(base, size::table(std::max<Index>(base.order(), 0), exponent),
              size::table(exponent, degreeAfter(base, static_cast<double>(std::max<Index>(base.order(), 0)))),
              "the power");
  return power(base, exponent, CurveOperator(base.curve(), Operator::one(base.field())),
               [commutes](const CurveOperator& a, const CurveOperator& b) { return a.times(b, commutes); });
}

CurveDivision divide(const CurveOperator& a, const CurveOperator& b) {
  if (b.isZero()) {
    throw InputError("division by zero");
  }
  const CurveField& curve = a.curve();
  if (a.order() < b.order()) {
    return {CurveOperator(curve), a};
  }
  const auto steps = static_cast<double>(a.order() - b.order());
  requireRoom(a, (steps + 1) * static_cast<double>(a.order()), degreeAfter(b, steps), "the division");
  const CurveOperator unit = b[b.order()].inverse();
  std::vector<CurveOperator> shifts{b};
  while (shifts.back().order() < a.order()) {
    shifts.push_back(shifts.back().leftMultipliedByD());
  }
  std::vector<AlgebraicFunction> quotient(shifts.size(), curve(RationalFunction(a.field())));
  CurveOperator rest = a;
  while (rest.order() >= b.order()) {
    const Index j = rest.order() - b.order();
    const CurveOperator c = rest[rest.order()] * unit;
    quotient[j] = c.coefficients()[0];
    rest = rest - c * shifts[j];
  }
  return {CurveOperator(curve, std::move(quotient)), std::move(rest)};
}

CurveOperator gcrd(CurveOperator a, CurveOperator b) {
  while (!b.isZero()) {
    b = b.monic();
    a = std::exchange(b, remainder(a, b));
  }
  return a.monic();
}

// Euclid's algorithm keeps each remainder as u a + v b. The last is 0.
CurveOperator lclm(const CurveOperator& a, const CurveOperator& b) {
  std::array<CurveOperator, 2> remainders{a, b};
  std::array<CurveOperator, 2> cofactors{CurveOperator(a.curve(), Operator::one(a.field())), CurveOperator(a.curve())};
  while (!remainders[1].isZero()) {
    const auto [quotient, rest] = divide(remainders[0], remainders[1]);
    remainders = {remainders[1], rest};
    cofactors = {cofactors[1], cofactors[0] - quotient * cofactors[1]};
  }
  return (cofactors[1].monic() * a).monic();
}

} // namespace priccati::internal
