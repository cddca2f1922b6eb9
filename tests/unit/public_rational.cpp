// The work over Q and the researcher's loop, as a user's program sees them.
#include "framework.hpp"
#include "priccati/closure.hpp"
#include "priccati/local.hpp"
#include "priccati/operators.hpp"
#include "priccati/rational.hpp"
#include "priccati/systems.hpp"
#include "priccati/text.hpp"

using namespace priccati;

TEST_CASE("from a series to its factors, over Q and mod p", "[public]") {
  const Constants rationals = Constants::rationals();
  const DiffOp elliptic = readOperator("x*(1-x)*D^2 + (1-2*x)*D - 1/4", rationals);
  const Polynomial f = series(elliptic, 40).at(0);
  CHECK(std::get<mpq_class>(f.terms().at(2).coefficient) == mpq_class(9, 64));
  CHECK(guess(f * f, 40) == symmetricPower(elliptic, 2));
  CHECK(!guess(f, 6));
  CHECK(exponents(elliptic, Polynomial(rationals)) == std::vector<Number>{mpq_class(1, 2), mpq_class(1, 2)});
  CHECK(singularities(elliptic).size() == 3);

  const DiffOp product = readOperator("D^2 + 1", rationals) * elliptic;
  CHECK(factorOrders(product) == std::vector<std::int64_t>{2, 2});
  CHECK(absoluteFactorOrders(product) == std::vector<std::int64_t>{1, 1, 2});
  CHECK_THAT(explain(elliptic), Contains("It is irreducible"));
  CHECK(pCurvatureSurvey(elliptic, 3, 7).at(2).kind == PrimeReport::Kind::Nilpotent);
  CHECK(restore(store({product, {}})).value == product);

  const DiffOp image = reduceModulo(product, Constants(FiniteField{32003}));
  CHECK(factorSmall(image).size() == 3);
  CHECK_THROWS_WITH(image + product, Contains("different fields"));
}

TEST_CASE("factors as people write them", "[public]") {
  for (const Constants& field : {Constants::rationals(), Constants(FiniteField{32003})}) {
    const auto read = [&](const char* text) { return readOperator(text, field); };
    const std::vector<DiffOp> typed{read("-2/(3*x)"), read("(x^2 + 1)*D^2 - x^3 + 2"), read("(x + 3)*D - 5*x^2")};
    CHECK(factorPrimitive(typed[0] * typed[1] * typed[2]) == typed);
    CHECK(primitivePart(typed[0] * typed[1]) == typed[1]);
    CHECK(primitivePart(read("0")) == read("0"));
    CHECK(factorPrimitive(typed[0]) == std::vector{typed[0]});
  }
  CHECK(primitivePart(readOperator("-1/(6*x)*D + 1/4", Constants::rationals())).str() == "2*D - 3*x");
}

TEST_CASE("a system from its text", "[public]") {
  const RationalMatrix system = readSystem("{{1/(2*x), 0}, {1, a/(x + 1)}}", Constants::rationals(), {}, {"a=3"});
  CHECK(toOperator(system.denominator).str() == "x^2+x");
  CHECK(toOperator(system.numerator[0][0]).str() == "1/2*x+1/2");
  CHECK(toOperator(system.numerator[1][1]).str() == "3*x");
}
