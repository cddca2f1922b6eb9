// Number fields and parameters, as a user's program sees them.
#include "framework.hpp"
#include "priccati/fields.hpp"
#include "priccati/local.hpp"
#include "priccati/operators.hpp"
#include "priccati/rational.hpp"
#include "priccati/solutions.hpp"
#include "priccati/text.hpp"

#include <algorithm>
#include <utility>

using namespace priccati;

TEST_CASE("from an operator over Q to its factors over a number field", "[public]") {
  const DiffOp circle = readOperator("D^2 + 4", Constants::rationals());
  const DiffOp part = factorAbsolute(circle).at(0).part;
  const Constants gauss = numberField({1, 0, 1});
  CHECK(constantsOf(part) == gauss);
  CHECK(fieldName(gauss, {.generator = "i"}) == "Q[i]/(i^2+1)");
  CHECK(remainder(movedTo(circle, gauss).value(), part).order() < 0);
  CHECK(!movedTo(part, numberField({-2, 0, 1})));
  CHECK(leastConstants(part * embed(part, readOperator("-z", gauss))) == Constants::rationals());
  CHECK(reduceAtRoot(readOperator("D - z", gauss), DiffOp({13}, "5")) == DiffOp({13}, "D - 5"));
  CHECK_THROWS_WITH(reduceAtRoot(part, DiffOp({13}, "4")), Contains("no root"));
  CHECK_THROWS_WITH(numberField({-4, 0, 1}), Contains("not irreducible"));
}

TEST_CASE("irrational constants go in and out by their terms", "[public]") {
  const Constants field = numberField({-3, 0, 2});
  bool isFirst = true;
  const Polynomial f = collectTerms(field, [&](ConstantTerm& term) {
    term = {{{{1, {3}}, {5}}, {{2}}}, 1, 0};
    return std::exchange(isFirst, false);
  });
  CHECK(toOperator(f) == readOperator("(3/4*z + 5/2)*x", field));
  std::vector<mpq_class> seen;
  visitTerms(f, [&](const ConstantTerm& term) {
    std::ranges::transform(term.coefficient.numerator, std::back_inserter(seen), &Constant::Monomial::coefficient);
  });
  CHECK(seen == std::vector<mpq_class>{{3, 4}, {5, 2}});
  CHECK_THROWS_AS(f.terms(), InputError);
  const DiffOp euler = readOperator("x*D - z - x", field);
  const Polynomial exponent = exponentValues(euler, numerator(readOperator("x", field))).at(0);
  CHECK(toOperator(exponent) == readOperator("z", field));
  CHECK(toOperator(seriesWithExponent(euler, 3, exponent).at(0)) == readOperator("1 + x + x^2/2", field));
}

TEST_CASE("parameters get values, and go by name", "[public]") {
  const Constants field = parameterField({"a", "n"});
  const DiffOp laguerre = readOperator("x*D^2 + (a + 1 - x)*D + n", field);
  CHECK(isIrreducible(laguerre));
  const DiffOp special = withValue(laguerre, "n", readOperator("2", field));
  CHECK(factorOrders(special) == std::vector<std::int64_t>{1, 1});
  CHECK(parametersOf(leastConstants(special)) == std::vector<std::string>{"a"});
  CHECK(movedTo(special, parameterField({"b", "a"})).value().str() == "x*D^2 + (-x+a+1)*D + 2");
  CHECK(!movedTo(special, Constants::rationals()));
  CHECK_THROWS_WITH(factorAbsolute(special), Contains("a occurs"));
  CHECK_THROWS_WITH(parameterField({"a", "a"}), Contains("twice"));
}

TEST_CASE("closed forms over each field", "[public]") {
  const DiffOp op = readOperator("(D^2 - x)*(x*D - a)", parameterField({"a"}));
  CHECK(solve(op) == std::vector<std::string>{"x^a"});
  CHECK(liouvillianFactor(op).str() == "D - a/x");
  CHECK_THAT(explainLiouvillian(op), Contains("no Liouvillian"));
  CHECK_THROWS_WITH(riccatiPolynomial(op), Contains("reducible"));
  CHECK_THROWS_AS(solve(op, {}, Style::Theta), InputError);
}
