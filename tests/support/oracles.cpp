#include "support/oracles.hpp"

#include <algorithm>

#include "polynomial/flint.hpp"
#include "riccati/riccati.hpp"

namespace priccati::internal::testing {

namespace {

BivariateFraction timesY(const BivariateFraction& f) { return f * BivariateFraction(Bivariate::y(f.field())); }

} // namespace

BivariateFraction derivative(const BivariateFraction& f) {
  return {f.numerator().derivativeX() * f.denominator() - f.numerator() * f.denominator().derivative(),
          f.denominator() * f.denominator()};
}

RationalFunction derivative(const RationalFunction& f) { return derivative(Operator(f).symbol())[0]; }

RationalVector unitVector(const Field& field, Index i) { return RationalVector::of({Poly::one(field)}).shiftedUp(i); }

Operator productByRule(const Operator& a, const Operator& b) {
  BivariateFraction sum(a.field());
  BivariateFraction shifted = b.symbol();
  for (Index j = 0; j <= a.order(); ++j, shifted = timesY(shifted) + derivative(shifted)) {
    sum = sum + shifted.scaled(a[j]);
  }
  return Operator::ofSymbol(sum);
}

std::vector<RationalVector> curvatureByDefinition(const Operator& op) {
  const BivariateFraction monic = op.symbol().scaled(op.lead().inverse());
  BivariateFraction power = Operator::one(op.field()).symbol();
  std::vector<RationalVector> columns;
  for (Index n = 1; std::ssize(columns) < op.order(); ++n) {
    power = timesY(power) + derivative(power);
    power = power - monic.scaled(power[op.order()]);
    if (n >= op.field().characteristic()) {
      columns.push_back(RationalVector::of(power.numerator().rows(op.order()), power.denominator()));
    }
  }
  return columns;
}

BivariateFraction characteristicPolynomialOf(const std::vector<RationalVector>& columns) {
  const Field& field = columns[0].field();
  std::vector<RationalFunction> chi{RationalFunction(Poly::one(field))}; // from the leading coefficient down
  for (Index k = 0; k < std::ssize(columns); ++k) {
    std::vector<RationalFunction> toeplitz{chi[0], -columns[k][k]};
    for (RationalVector vector = columns[k]; std::ssize(toeplitz) < k + 2;) {
      RationalVector image(field);
      for (Index j = 0; j < k; ++j) {
        image = image + columns[j].scaled(vector[j]);
      }
      toeplitz.push_back(-image[k]);
      vector = image;
    }
    std::vector<RationalFunction> next(k + 2, RationalFunction(field));
    for (Index i = 0; i <= k + 1; ++i) {
      for (Index j = 0; j <= std::min(i, k); ++j) {
        next[i] = next[i] + toeplitz[i - j] * chi[j];
      }
    }
    chi = std::move(next);
  }
  BivariateFraction result(field);
  for (const RationalFunction& coefficient : chi) {
    result = timesY(result) + Operator(coefficient).symbol();
  }
  return result;
}

Bivariate charpolyByDefinition(const Operator& op) {
  const Index p = op.field().characteristic();
  const BivariateFraction scaled =
      characteristicPolynomialOf(curvatureByDefinition(op)).scaled(RationalFunction(pow(op.numerator().lead(), p)));
  Bivariate root = scaled.numerator().map([&](const Poly& row) {
    Poly result(op.field());
    for (Index i = 0; i * p <= row.degree(); ++i) {
      result.addTerm(row[i * p].frobeniusRoot(), i);
    }
    return result;
  });
  ensure(BivariateFraction(root.map([](const Poly& row) { return row.frobenius(); })) == scaled,
         "chi has constant coefficients");
  return root;
}

Index rankOf(std::vector<RationalVector> columns) {
  Index rank = 0;
  for (auto pivot = columns.begin(); pivot != columns.end(); ++pivot) {
    if (pivot->isZero()) {
      continue;
    }
    ++rank;
    const Index row = std::ssize(pivot->numerator().rows()) - 1;
    const RationalVector unit = pivot->scaled((*pivot)[row].inverse());
    std::for_each(pivot + 1, columns.end(), [&](RationalVector& other) { other = other - unit.scaled(other[row]); });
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
  if (!Curve(curve).isSeparable() || op.monic() != Operator::ofSymbol(frobenius(curve)).monic()) {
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
  return !RiccatiEquation(FunctionField(Curve(curve))).solveInSpan(span);
}

bool solvesByDifferentiation(const FunctionField& functions, const Quotient& f, const Quotient& a) {
  const Index p = functions.field().characteristic();
  const AlgebraicFunction slope =
      functions.element({-functions.equation().derivativeX(), functions.equation().derivativeY()});
  const AlgebraicFunction value = functions.element(f);
  AlgebraicFunction derived = value;
  for (Index k = 1; k < p; ++k) {
    const BivariateFraction& g = derived.representative();
    derived =
        functions(derivative(g)) + functions(BivariateFraction(g.numerator().derivativeY(), g.denominator())) * slope;
  }
  return derived == (functions.element(a) - value).pow(p);
}

} // namespace priccati::internal::testing
