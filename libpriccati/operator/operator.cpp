#include "operator/operator.hpp"

#include <algorithm>

namespace priccati::internal {

namespace {

double usedRows(const Bivariate& a) {
  return static_cast<double>(std::count_if(a.rows().begin(), a.rows().end(), [](auto& row) { return !row.isZero(); }));
}

/// From the (k - 1)-th derivative in Y over (k - 1)! to the k-th over k!, for k < p.
Bivariate nextDividedDerivative(const Bivariate& a, Index k) { return a.derivativeY() * Poly(a.field()(k).inverse()); }

/// How many derivatives of the right factor appear in a product. The p-th is always 0.
Index derivativesNeeded(Index order, const Fraction& right) {
  const Index limit = std::min(order, right.field().characteristic() - 1);
  return std::max<Index>(right.denominator().isOne() ? std::min(limit, right.degreeX()) : limit, 0);
}

} // namespace

// Leibniz's rule: A B = sum_k (d^k A / dY^k) / k! times (d^k B / dx^k), in the commutative ring.
Operator Operator::operator*(const Operator& other) const {
  const Index last = derivativesNeeded(order(), other.symbol_);
  const Fraction poles = last == 0 ? Fraction(field()) : logarithmicDerivative(other.denominator());
  const Poly& step = poles.denominator(); // each derivative has this much more denominator
  const auto rows = static_cast<double>(order() + other.order() + 1);
  const double filled =
      std::min(rows, usedRows(numerator()) * usedRows(other.numerator()) * static_cast<double>(last + 1));
  const Index degree = symbol_.degreeX() + other.symbol_.degreeX() + last * step.degree();
  requireSize(rows * rowOverhead + filled * static_cast<double>(degree * field().degree()), "the product");
  if (last == 0) {
    return Operator(symbol_ * other.symbol_);
  }

  Bivariate left = numerator();
  Bivariate right = other.numerator();
  Bivariate sum = left * right;
  Poly common = denominator() * other.denominator();
  for (Index k = 1; k <= last; ++k) {
    left = nextDividedDerivative(left, k);
    right = right.derivativeX() * step - right * (poles.numerator()[0] + step.derivative() * field()(k - 1));
    if (left.isZero() || right.isZero()) {
      break;
    }
    sum = sum * step + left * right;
    common = common * step;
  }
  return Operator(Fraction(sum, common));
}

Operator Operator::inverse() const {
  if (isZero()) {
    throw InputError("division by zero");
  }
  if (order() > 0) {
    throw InputError("only an operator of order 0 has an inverse, and this one has order " + std::to_string(order()),
                     Remedy::DivideWithRemainder);
  }
  return Operator(symbol_.inverse());
}

Operator Operator::monic() const {
  if (isZero() || numerator().lead() == denominator()) {
    return *this;
  }
  return monicOf(numerator().primitive());
}

Operator Operator::adjoint() const {
  Polys rows = numerator().rows();
  for (Index j = 1; j <= order(); j += 2) {
    rows[j] = -rows[j];
  }
  Bivariate term(field(), std::move(rows));
  const Index last = derivativesNeeded(order(), Fraction(term));
  requireSize(std::min(static_cast<double>(order() + 1), usedRows(term) * static_cast<double>(last + 1)) *
                  static_cast<double>(term.degreeX()),
              "the adjoint");
  Bivariate sum = term;
  for (Index k = 1; k <= last && !term.isZero(); ++k) {
    term = nextDividedDerivative(term, k).derivativeX();
    sum += term;
  }
  return Operator(sum) * Operator(denominator()).inverse();
}

Operator Operator::apply(const Operator& function) const {
  if (function.order() > 0) {
    throw InputError("an operator is applied to a rational function, of order 0, and this has order " +
                     std::to_string(function.order()));
  }
  const Fraction poles = logarithmicDerivative(function.denominator());
  const Poly& step = poles.denominator();
  const Index last = derivativesNeeded(order(), function.symbol_);
  requireSize(static_cast<double>(last) * static_cast<double>(step.degree()), "the result");
  Poly derivative = function.numerator()[0];
  Poly sum = numerator()[0] * derivative;
  for (Index k = 1; k <= last; ++k) {
    derivative =
        derivative.derivative() * step - derivative * (poles.numerator()[0] + step.derivative() * field()(k - 1));
    sum = sum * step + numerator()[k] * derivative;
  }
  return Operator(Fraction(sum, denominator() * function.denominator() * pow(step, last)));
}

void requirePowerSize(const Fraction& base, Index exponent) {
  const auto times = static_cast<double>(exponent);
  const double rows = times * static_cast<double>(std::max<Index>(base.degreeY(), 0)) + 1;
  const double degree = times * static_cast<double>(base.degreeX());
  requireSize(rows * (degree * static_cast<double>(base.field().degree()) + rowOverhead), "the power");
}

Operator pow(const Operator& base, Index exponent) {
  if (exponent < 0) {
    return pow(base.inverse(), -exponent);
  }
  if (exponent <= 1) {
    return exponent == 1 ? base : Operator::one(base.field());
  }
  requirePowerSize(base.symbol(), exponent);
  if (base.order() > 0 && base.symbol().degreeX() > 0) {
    // Squaring would take one large product for each derivative.
    Operator result = base;
    for (Index k = 1; k < exponent; ++k) {
      result = base * result;
    }
    return result;
  }
  return Operator(Fraction::inLowestTerms(pow(base.numerator(), exponent), pow(base.denominator(), exponent)));
}

Operator monicOf(const Bivariate& symbol) { return Operator(Fraction::inLowestTerms(symbol, symbol.lead())); }

Bivariate leftMultiplyByD(const Bivariate& symbol) { return symbol.shiftedUp(1) + symbol.derivativeX(); }

Operator monicTwist(const Bivariate& symbol, const Fraction& f) {
  const Field& field = symbol.field();
  if (f.isZero() || symbol.degreeY() == 1) {
    return Operator(monicOf(symbol).symbol() + f);
  }
  const Poly& step = f.denominator();
  Bivariate power(Poly::one(field)); // (D + f)^j times step^j
  Bivariate sum = power * symbol[0];
  for (Index j = 0; j < symbol.degreeY(); ++j) {
    power = leftMultiplyByD(power) * step + power * (f.numerator()[0] - step.derivative() * field(j));
    sum = sum * step + power * symbol[j + 1];
  }
  return Operator(sum).monic();
}

Bivariate invertVariable(const Bivariate& symbol) {
  const Field& field = symbol.field();
  const Poly minusSquare = -Poly::one(field).shiftedUp(2);
  Bivariate power(Poly::one(field));
  Bivariate sum(field);
  for (const Poly& row : symbol.rows()) {
    sum += power * row.reversed(symbol.degreeX() + 1);
    power = leftMultiplyByD(power) * minusSquare;
  }
  return sum.primitive();
}

} // namespace priccati::internal
