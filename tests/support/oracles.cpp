#include "support/oracles.hpp"

#include <algorithm>

#include "polynomial/flint.hpp"
#include "riccati/riccati.hpp"

namespace priccati::internal::testing {

namespace {

Fraction timesY(const Fraction& f) { return f * Fraction(Bivariate::y(f.field())); }

} // namespace

Fraction derivative(const Fraction& f) {
  return {f.numerator().derivativeX() * f.denominator() - f.numerator() * f.denominator().derivative(),
          f.denominator() * f.denominator()};
}

Operator productByRule(const Operator& a, const Operator& b) {
  Fraction sum(a.field());
  Fraction shifted = b.symbol();
  for (Index j = 0; j <= a.order(); ++j, shifted = timesY(shifted) + derivative(shifted)) {
    sum = sum + a[j] * shifted;
  }
  return Operator(sum);
}

std::vector<Fraction> curvatureByDefinition(const Operator& op) {
  const Fraction monic = op.symbol() * op.lead().inverse();
  Fraction power(Poly::one(op.field()));
  std::vector<Fraction> columns;
  for (Index n = 1; std::ssize(columns) < op.order(); ++n) {
    power = timesY(power) + derivative(power);
    power = power - monic * power[op.order()];
    if (n >= op.field().characteristic()) {
      columns.push_back(power);
    }
  }
  return columns;
}

Fraction characteristicPolynomialOf(const std::vector<Fraction>& columns) {
  const Field& field = columns[0].field();
  const Fraction zero(field);
  std::vector<Fraction> chi{Fraction(Poly::one(field))}; // from the leading coefficient down
  for (Index k = 0; k < std::ssize(columns); ++k) {
    std::vector<Fraction> toeplitz{chi[0], -columns[k][k]};
    for (Fraction vector = columns[k]; std::ssize(toeplitz) < k + 2;) {
      Fraction image = zero;
      for (Index j = 0; j < k; ++j) {
        image = image + columns[j] * vector[j];
      }
      toeplitz.push_back(-image[k]);
      vector = image;
    }
    std::vector<Fraction> next(k + 2, zero);
    for (Index i = 0; i <= k + 1; ++i) {
      for (Index j = 0; j <= std::min(i, k); ++j) {
        next[i] = next[i] + toeplitz[i - j] * chi[j];
      }
    }
    chi = std::move(next);
  }
  Fraction result = zero;
  for (const Fraction& coefficient : chi) {
    result = timesY(result) + coefficient;
  }
  return result;
}

Bivariate charpolyByDefinition(const Operator& op) {
  const Index p = op.field().characteristic();
  const Fraction scaled =
      characteristicPolynomialOf(curvatureByDefinition(op)) * Fraction(pow(op.numerator().lead(), p));
  Bivariate root = scaled.numerator().map([&](const Poly& row) {
    Poly result(op.field());
    for (Index i = 0; i * p <= row.degree(); ++i) {
      result.addTerm(row[i * p].frobeniusRoot(), i);
    }
    return result;
  });
  ensure(Fraction(root.map([](const Poly& row) { return row.frobenius(); })) == scaled,
         "chi has constant coefficients");
  return root;
}

Index rankOf(std::vector<Fraction> columns) {
  Index rank = 0;
  for (auto pivot = columns.begin(); pivot != columns.end(); ++pivot) {
    if (pivot->isZero()) {
      continue;
    }
    ++rank;
    const Index row = pivot->degreeY();
    const Fraction unit = *pivot * (*pivot)[row].inverse();
    std::for_each(pivot + 1, columns.end(), [&](Fraction& other) { other = other - unit * other[row]; });
  }
  return rank;
}

bool isPlainlyIrreducible(const Operator& op) {
  if (op.order() <= 1) {
    return op.order() == 1;
  }
  const auto factors = factorWithFlint(charpolyByDefinition(op).primitive());
  if (factors.size() != 1 || factors[0].multiplicity == 1) {
    return factors.size() == 1;
  }
  const Bivariate& curve = factors[0].base;
  if (!isSeparable(curve) || op.monic() != Operator(curve.frobenius()).monic()) {
    return false;
  }
  const Field& field = op.field();
  const Poly h = Poly::one(field).shiftedUp(field.size()) - Poly::x(field);
  std::vector<Quotient> span;
  for (Index i = 0; i <= curve.degreeX() + h.degree(); ++i) {
    for (Index j = 0; j <= curve.degreeY(); ++j) {
      span.push_back({Bivariate(Poly::one(field).shiftedUp(i)).shiftedUp(j), curve.derivativeY() * h});
    }
  }
  return !RiccatiEquation(FunctionField(curve)).solveInSpan(span);
}

bool solvesByDifferentiation(const FunctionField& functions, const Quotient& f, const Quotient& a) {
  const Index p = functions.field().characteristic();
  const Fraction slope = functions.element({-functions.curve().derivativeX(), functions.curve().derivativeY()});
  const Fraction value = functions.element(f);
  Fraction derived = value;
  for (Index k = 1; k < p; ++k) {
    derived = functions.reduce(derivative(derived) +
                               Fraction(derived.numerator().derivativeY(), derived.denominator()) * slope);
  }
  return derived == functions.pow(functions.element(a) - value, p);
}

} // namespace priccati::internal::testing
