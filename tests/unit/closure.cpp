#include "property.hpp"

#include "closure/closure.hpp"
#include "matrix/sampling.hpp"
#include "operator/gcrd.hpp"
#include "rational/gcrd.hpp"
#include "series/series.hpp"
#include <atomic>

namespace {

constexpr Index seriesTerms = 90;

/// Of one order, and ordinary at 0.
Operator ordinaryOperator(const Field& field, Index order) {
  for (;;) {
    if (Operator op = randomOperator(field, order, 1); !op.numerator().lead()[0].isZero()) {
      return op;
    }
  }
}

bool killsSeries(const Operator& op, const Poly& f) {
  return Operator(op.numerator())
      .apply(RationalFunction(f))
      .numerator()
      .truncated(seriesTerms - op.order() - 3)
      .isZero();
}

/// The operator whose solutions are these functions.
Operator withSolutions(const Polys& solutions) {
  Operator result = Operator::one(solutions[0].field());
  for (const Poly& f : solutions) {
    if (!f.isZero()) {
      result = lclm(result, Operator::d(f.field()) - Operator(RationalFunction(f).logarithmicDerivative()));
    }
  }
  return result;
}

} // namespace

TEST_CASE("products, Wronskians and substitutions kill the series of their definition", "[closure]") {
  forRandom({{101}, {32003}, {103, 2}, {2147483647}}, 2, [](const Field& field) {
    const Operator a = ordinaryOperator(field, randomIndex(2, 3));
    const Operator b = ordinaryOperator(field, 2);
    const Polys u = series(a, seriesTerms, field(0));
    const Polys v = series(b, seriesTerms, field(0));
    REQUIRE(std::ssize(u) == a.order());
    CHECK(killsSeries(symmetricProduct(a, b), u[0] * v[1] + u[1] * v[0]));
    CHECK(killsSeries(symmetricPower(b, 3), v[0] * v[0] * v[1] + pow(v[1], 3)));
    CHECK(symmetricPower(b, 3).order() == 4);
    CHECK(killsSeries(exteriorPower(a, 2), u[0] * u[1].derivative() - u[1] * u[0].derivative()));
    CHECK(!killsSeries(exteriorPower(a, 2), u[0] * u[1]));

    const Poly inner = randomPoly(field, 2).shiftedUp(1);
    Poly composed(field);
    for (Index i = seriesTerms - 1; i >= 0; --i) {
      composed = (composed * inner + Poly(u[0][i])).truncated(seriesTerms);
    }
    CHECK(killsSeries(substitute(a, RationalFunction(inner)), composed));
  });
}

TEST_CASE("with polynomial solutions the results are known, in small characteristic too", "[closure]") {
  forRandom({{2}, {3}, {2, 2}, {5}, {3, 2}, {101}}, 4, [](const Field& field) {
    const Polys y{randomPoly(field, 1), randomPoly(field, 2), randomPoly(field, 4)};
    const Operator two = withSolutions({y[0], y[1]});
    const Operator three = withSolutions(y);
    CHECK(symmetricProduct(two, withSolutions({y[1], y[2]})) ==
          withSolutions({y[0] * y[1], y[0] * y[2], y[1] * y[1], y[1] * y[2]}));
    CHECK(symmetricPower(two, 2) == withSolutions({y[0] * y[0], y[0] * y[1], y[1] * y[1]}));
    if (three.order() > 1) {
      const auto wronskian = [&](Index i, Index j) { return y[i] * y[j].derivative() - y[j] * y[i].derivative(); };
      CHECK(exteriorPower(three, 2) == withSolutions({wronskian(0, 1), wronskian(0, 2), wronskian(1, 2)}));
    }
    const Bivariate root = Bivariate::y(field);
    CHECK(operatorOfCurve((root - Bivariate(y[0])) * (root * y[2] - Bivariate(y[1] * y[2]))) == two);
  });
}

TEST_CASE("classical identities hold over Q, with their drops in order", "[closure]") {
  // Clausen's formula, for 2F1(1/6, 1/3; 1; x).
  CHECK(symmetricPower(overQ("(x*D)^2 - x*(x*D + 1/6)*(x*D + 1/3)"), 2) ==
        overQ("(x*D)^3 - x*(x*D + 1/3)*(x*D + 2/3)*(x*D + 1/2)").monic());
  CHECK(exteriorPower(overQ(quintic), 2).order() == 5);
  CHECK(symmetricPower(overQ(apery), 2).order() == 5);
  CHECK(symmetricProduct(overQ("D^2 + 1"), overQ("D^2 + 1")) == overQ("D^3 + 4*D"));
  CHECK(substitute(overQ("D - 1"), overQ("1/x")[0]) == overQ("D + 1/x^2"));
  CHECK(operatorOfCurve(overQ("x*D^2 - D + 1").numerator().symbol()) ==
        overQ("x*(4*x - 1)*D^2 + (10*x - 2)*D + 2").monic());
  CHECK(operatorOfCurve(overQ("D^3 + D - x").numerator().symbol()).order() == 2); // the roots add up to 0
}

TEST_CASE("a sampler's values are those of Horner's rule", "[closure]") {
  forRandom({{7}, {101}, {32003}, {11, 2}}, 2, [](const Field& field) {
    const PolyMatrix matrix = randomMatrix(field, 1, 1, randomIndex(0, 300));
    std::atomic<Index> wrong = 0;
    Sampler sampler(matrix, [&](const Matrix& value, const Element& point) {
      wrong += value(0, 0) == matrix(0, 0)(point) ? 0 : 1;
      return value(0, 0).words();
    });
    CHECK(sampler.extendTo(250) == (field.size() >= 250));
    CHECK(wrong == 0);
  });
}
