// The work over Q and the researcher's loop, as a user's program sees them.
#include "framework.hpp"
#include "priccati/closure.hpp"
#include "priccati/local.hpp"
#include "priccati/operators.hpp"
#include "priccati/rational.hpp"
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
