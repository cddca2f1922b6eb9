#include "property.hpp"

#include "operator/gcrd.hpp"
#include "operator/images.hpp"
#include "rational/gcrd.hpp"
#include "series/guessing.hpp"
#include "series/series.hpp"

TEST_CASE("series are an echelon basis of solutions", "[closure]") {
  forRandom({{2}, {5}, {3, 2}, {101}}, 6, [](const Field& field) {
    const Operator theta = readOperator("x*D", field);
    const Element e = field.random();
    const Operator shifted = theta - Operator(Poly(e));
    const Operator tail = readOperator("x", field) * (Operator(randomPoly(field, 1)) * theta + Operator::one(field));
    const Operator op = shifted * (shifted - Operator(Poly(field(randomIndex(0, 4))))) + tail;
    const Index terms = randomIndex(5, 20);
    // The equations for x^e f, one monomial at a time.
    const PolyOperator twisted = monicTwist(op.primitive(), RationalFunction(Poly(e), Poly::x(field))).numerator();
    Polys images;
    Index lowest = terms;
    for (Index i = 0; i < terms; ++i) {
      images.push_back(Operator(twisted).apply(RationalFunction(Poly::one(field).shiftedUp(i))).numerator());
    }
    for (Index j = 0; j <= twisted.order(); ++j) {
      lowest = twisted[j].isZero() ? lowest : std::min(lowest, twisted[j].valuation() - j);
    }
    Matrix equations(field, 0, terms);
    for (const Poly& image : images) {
      equations.appendRow(image.shiftedUp(2).slice(lowest + 2, lowest + 2 + terms).words());
    }
    Matrix kernel = equations.transposed().kernel();
    kernel.reduce();
    Matrix found(field, 0, terms);
    for (const Poly& f : series(op, terms, e)) {
      found.appendRow(f.words());
    }
    CHECK(found == kernel);
  });
}

TEST_CASE("series over Q have their published terms", "[closure]") {
  CHECK(series(overQ(apery), 5, 0) == KPolys{overQ("1 + 5*x + 73*x^2 + 1445*x^3 + 33001*x^4").numerator()[0]});
  const KOperator bessel = overQ("x^2*D^2 + x*D + x^2 - 1/4");
  CHECK(series(bessel, 4, Rational(-1, 2)) ==
        KPolys{overQ("1 - x^2/2").numerator()[0], overQ("x - x^3/6").numerator()[0]});
  // The solution at the lower exponent has a logarithm, which shows only past the terms that are asked for.
  CHECK(series(overQ("x^2*D^2 + x*D + x^2 - 25"), 3, -5).empty());
}

TEST_CASE("a guess returns the operator of a series, and nothing for noise", "[closure]") {
  forRandom({{1009}, {32003}, {1009, 2}, {2147483647}}, 3, [](const Field& field) {
    const Operator op = randomOperator(field, randomIndex(1, 4), randomIndex(1, 4));
    Poly f(field);
    for (const Poly& each : series(op, 120, field(0))) {
      f += each * field.random();
    }
    if (!op.numerator().lead()[0].isZero()) {
      CHECK(guess(f, 120) == op.monic());
      f.addTerm(field(1), 117);
      CHECK(guess(f, 120).isZero());
    }
    CHECK(guess(randomPoly(field, 99), 100).isZero());
  });
  forRandom({{2}, {3}, {2, 2}}, 20, [](const Field& field) { CHECK(guess(randomPoly(field, 199), 200).isZero()); });
}

TEST_CASE("equations of higher order give the least one from fewer terms than it has", "[closure]") {
  forRandom({{32003}}, 1, [](const Field& field) {
    const Operator op =
        lclm(lclm(randomOperator(field, 3, 3), randomOperator(field, 3, 3)), randomOperator(field, 3, 3));
    Poly f(field);
    for (const Poly& each : series(op, 400, field(0))) {
      f += each * field.random();
    }
    REQUIRE((op.order() + 1) * op.degreeX() > 600);
    CHECK(guess(f, 400) == op);
  });
}

TEST_CASE("a small equation does not hide a large one of lower order", "[closure]") {
  forRandom({{32003}}, 1, [](const Field& field) {
    // The adjoint of Hermite's operator has a right factor of order 1 and degree 41.
    const Operator hermite = readOperator("D^2 - 2*x*D + 80", field);
    const Operator polynomial =
        Operator::d(field) - Operator(RationalFunction(series(hermite, 50, field(0))[0]).logarithmicDerivative());
    const Operator inner = readOperator("D^3 + (x + 2)*D + 3*x + 1", field);
    const Operator least = divideExactly(hermite, polynomial).adjoint() * inner;
    Poly f(field);
    for (const Poly& each : series(least, 240, field(0))) {
      f += each * field.random();
    }
    REQUIRE(dividesOnRight(least, hermite.adjoint() * inner));
    REQUIRE(least.degreeX() > 240 / 6);
    CHECK(guess(f, 240) == least.monic());
  });
}

TEST_CASE("the likely GCRD of many operators is their GCRD", "[closure]") {
  forRandom({{5}, {101}, {3, 2}, {32003}}, 6, [](const Field& field) {
    const Operator common = randomOperator(field, randomIndex(0, 3), 2);
    std::vector<PolyOperator> all;
    Operator expected(field);
    for (Index count = randomIndex(1, 4); count > 0; --count) {
      const Operator op = randomOperator(field, randomIndex(0, 6), 1) * common;
      all.push_back(op.numerator());
      expected = gcrdPlain(op, expected);
    }
    CHECK(monicOf(likelyGcrd(all)) == expected);
  });
}

TEST_CASE("a guess over Q", "[closure]") {
  const KPoly walks = series(walkOperator(4), 60, 0).at(0);
  CHECK(guess(walks, 60) == walkOperator(4).monic());
  CHECK(guess(walks, 12).isZero());
  // It is the same series modulo the first prime.
  const KPoly changed = walks + KPoly(Scalar(primeAt(0).characteristic())).shiftedUp(40);
  CHECK(guess(changed, 60) == lclm(walkOperator(4), overQ("x*D - 40")));
}
