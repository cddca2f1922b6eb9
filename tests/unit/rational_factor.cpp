#include "property.hpp"

#include "closure/closure.hpp"
#include "operator/images.hpp"
#include "rational/absolute.hpp"
#include "rational/factor.hpp"
#include "rational/gcrd.hpp"
#include "rational/homomorphisms.hpp"
#include "rational/summands.hpp"
#include "report/explain.hpp"

namespace {

/// A multiple of the first primes that the library takes.
std::string unluckyNumber() {
  mpz_class product = 1;
  for (Index k = 0; k < 4; ++k) {
    product *= primeAt(k).characteristic();
  }
  return product.get_str();
}

} // namespace

TEST_CASE("arithmetic over Q commutes with reduction, and GCRD and LCLM have their planted values", "[rational]") {
  forSeeds(8, [] {
    const Field field(1000003);
    const KOperator a(randomKOperator(randomIndex(1, 3), 2).numerator(), randomKPoly(randomIndex(0, 2)));
    const KOperator b = randomKOperator(randomIndex(1, 3), 2) * overQ("1/7");
    const auto image = [&](const KOperator& op) { return readOperator(toString(op), field); };
    CHECK(image(a * b) == productByRule(image(a), image(b)));
    CHECK(image(a.adjoint()) == image(a).adjoint());
    CHECK(overQ(toString(a)) == a);
    const auto [quotient, rest] = divide(a * a, b);
    CHECK(quotient * b + rest == a * a);
    CHECK(rest.order() < b.order());
    CHECK(gcrd(a * b, overQ("D^2 - x") * b) == b.monic());
    CHECK(image(lclm(a, b)) == lclm(image(a), image(b)));
  });
}

TEST_CASE("products and sums of hypergeometric operators fall into them", "[rational]") {
  forSeeds(25, [] {
    KOperator op = KOperator::one(Rationals());
    KOperator piece = op;
    Orders orders;
    for (Index k = randomIndex(1, 3); k > 0; --k) {
      const Index order = randomIndex(1, 3);
      // Some repeat, so that no exponent is simple.
      piece = !orders.empty() && randomIndex(0, 2) == 0 ? piece : randomHypergeometric(order, randomIndex(0, order));
      const KOperator twin = randomIndex(0, 1) == 0 ? piece : randomGauge(piece);
      const KOperator sum = lclm(op, twin);
      op = randomIndex(0, 1) == 0 && sum.order() == op.order() + twin.order() ? sum : op * twin;
      orders.push_back(piece.order());
    }
    std::ranges::sort(orders);
    INFO(toString(op));
    CHECK(checkedOrders(op) == orders);
    CHECK(absoluteFactorOrders(op.adjoint()) == orders);
    CHECK(isIrreducible(op) == (orders.size() == 1));
    CHECK(dividesOnRight(rightFactor(op), op));
  });
}

TEST_CASE("a left factor whose series has a smaller annihilator than its first relation shows", "[rational]") {
  CHECK(checkedOrders(
            overQ("x*D^5 + (-50*x^3+250*x^2-333*x+120)/(25*x^2-55*x+30)*D^4"
                  " + (2500*x^5-41500*x^4+123975*x^3-137365*x^2+58392*x-4500)/(2500*x^4-8500*x^3+9600*x^2-3600*x)*D^3"
                  " + (475000*x^6-2956250*x^5+6694625*x^4-6851025*x^3+2716980*x^2+11916*x-162000)"
                  "/(62500*x^6-287500*x^5+495000*x^4-378000*x^3+108000*x^2)*D^2"
                  " + (3771875*x^7-18650625*x^6+34723000*x^5-27011400*x^4+5607720*x^3+2283732*x^2+57456*x-486000)"
                  "/(312500*x^8-1812500*x^7+4200000*x^6-4860000*x^5+2808000*x^4-648000*x^3)*D"
                  " + (818125*x^7-3381375*x^6+4840100*x^5-4038480*x^4+1070964*x^3+879804*x^2-1515456*x+486000)"
                  "/(312500*x^9-1812500*x^8+4200000*x^7-4860000*x^6+2808000*x^5-648000*x^4)"))
            .size() > 1);
}

TEST_CASE("random operators have only algebraic points and exponents", "[rational]") {
  forSeeds(6, [] {
    const KOperator a = randomKOperator(randomIndex(2, 4), randomIndex(2, 4));
    const KOperator b = randomKOperator(randomIndex(2, 4), randomIndex(2, 4));
    CHECK(checkedOrders(a * b) == Orders{std::min(a.order(), b.order()), std::max(a.order(), b.order())});
    CHECK(checkedOrders(a * a) == Orders(2, a.order()));
    CHECK(checkedOrders(lclm(a, randomGauge(a))) == Orders(2, a.order()));
  });
}

TEST_CASE("factors that exist only over a number field", "[rational]") {
  const std::vector<std::tuple<std::string, Orders, Orders>> cases{
      {"D^4 - 10*D^2 + 1", {4}, {1, 1, 1, 1}},   {"(x*D)^4 - 10*(x*D)^2 + 1", {4}, {1, 1, 1, 1}},
      {"(x*D)^3 - 2", {3}, {1, 1, 1}},           {"(D^2 - x)^2 - 3", {4}, {2, 2}},
      {"((x*D)^2 - 2)^2", {2, 2}, {1, 1, 1, 1}}, {"(x*D*(x*D - 1/2) - x*(x*D + 1/3)^2)^2 - 7*x^2", {4}, {4}}};
  for (const auto& [text, orders, absolute] : cases) {
    INFO(text);
    for (const KOperator& op : {overQ(text), randomGauge(overQ(text))}) {
      CHECK(checkedOrders(op) == orders);
      CHECK(absoluteFactorOrders(op) == absolute);
    }
  }
}

// Hermite's and Laguerre's polynomials solve these.
TEST_CASE("a factor of high degree is found, and one past the limit is in doubt", "[rational]") {
  CHECK(rightFactor(overQ("D^2 - 2*x*D + 2*150")).degreeX() == 150);
  CHECK(checkedOrders(overQ("x*D^2 + (1 - x)*D + 90").adjoint()) == Orders{1, 1});
  CHECK(isIrreducible(overQ("x*D^2 + (2 - x)*D + 10^30 + 1/3")));

  Settings small;
  small.sizeLimit = 100'000;
  const Session session(small);
  const KOperator far = overQ("x*D^2 + (2 - x)*D + 10^30");
  const KOperator airy = overQ("D^2 - x");
  CHECK_THROWS_WITH(isIrreducible(far), Contains("in doubt"));
  CHECK_FALSE(isIrreducible(far * airy));
  CHECK(rightFactor(far * airy) == airy);
  CHECK_THROWS_WITH(factor(airy * far), Contains("orders 2, 2") && Contains("number 2"));
  CHECK_THAT(explain(airy * far, {}), Contains("in doubt") && Contains("It is irreducible"));
}

TEST_CASE("unlucky primes only delay an answer", "[rational]") {
  const std::string n = unluckyNumber();
  // With 0 for n, the constants solve it, and the exponents are the same.
  const KOperator heun = overQ("x*(x-1)*(x-3)*D^2 + (2*x^2 + x/2 - 1)*D + " + n);
  CHECK(isIrreducible(heun));
  CHECK_THAT(explain(heun, {}), Contains(std::to_string(primeAt(4).characteristic())));
  const KOperator gauss = overQ(legendre);
  const std::vector<std::string> texts{"(" + n + "*x + 1)*D^2 + x", "x*(x - " + n + ")*D^2 + D/" + n + " - 1",
                                       "D^2 - x - " + n + "*x^2", n + "*D^2 - x"};
  for (const std::string& text : texts) {
    INFO(text);
    const KOperator op = overQ(text);
    CHECK(checkedOrders(gauss * op) == Orders{2, 2});
    CHECK(checkedOrders(op * gauss) == Orders{2, 2});
    CHECK(gcrd(op * gauss, overQ("D^2 - x") * gauss) == gauss.monic());
    CHECK(lclm(op, overQ("D^2 - x")).order() == 4);
  }
}

TEST_CASE("powers and products with ramified places fall into their factors", "[rational]") {
  forSeeds(6, [] {
    const Index order = randomIndex(2, 3);
    const Index count = randomIndex(4, 24 / order);
    const bool isPower = randomIndex(0, 1) == 0;
    const KFunction variable = overQ(randomIndex(0, 1) == 0 ? "x" : "1/(x - 2)")[0];
    KOperator product = KOperator::one(Rationals());
    for (Index k = 0; k < count; ++k) {
      product = product * (pow(overQ("D"), order) - overQ("x + " + std::to_string(isPower ? 0 : randomIndex(0, 9))));
    }
    CHECK(checkedOrders(substitute(product, variable)) == Orders(count, order));
  });
}

TEST_CASE("sums of isomorphic operators fall into them", "[rational]") {
  const std::vector<std::pair<std::string, Index>> cases{
      {"D^3 - x", 3}, {"(D^2 - x)^2 + 1", 2}, {"D^2 - x", 4}, {"(x^2 + 2)*D^7 + x*D^3 - x^2*D + x^2 + 1", 2}};
  forSeeds(2, [&] {
    for (const auto& [text, copies] : cases) {
      INFO(text);
      const KOperator part = overQ(text);
      KOperator sum = part;
      while (sum.order() < copies * part.order()) {
        sum = lclm(sum, randomGauge(part));
      }
      CHECK(checkedOrders(sum) == Orders(copies, part.order()));
      CHECK(checkedSummands(sum) == Orders(copies, part.order()));
    }
  });
}

// The primes are 1 modulo a high power of 2. A lifting that stalls would pass this small size limit.
TEST_CASE("denominators that are powers of 2 lift from few primes", "[rational]") {
  Settings small;
  small.sizeLimit = 30'000;
  const Session session(small);
  forSeeds(8, [] {
    const std::string c = "2^" + std::to_string(randomIndex(2, 24));
    const KOperator a = overQ("(" + c + "*x^3 - x)*D^2 + (3*" + c + "*x^2 - 1)*D + " + c + "*x");
    CHECK(symmetricProduct(a, symmetricPower(a, 2)) == symmetricPower(a, 3));
    CHECK(gcrd(overQ("D - x") * a, overQ("D^2 - x") * a) == a.monic());
  });
}

TEST_CASE("coefficients that the working primes divide fake no solution and no summand", "[rational]") {
  forSeeds(6, [] {
    const std::string n = std::to_string(randomIndex(1, 9)) + "*" + unluckyNumber();
    CHECK(rationalSolutions(overQ("(x^2 + 1)*D^2 + x*D + " + n + "/(x^2 + 1)")).empty());
    CHECK(rationalSolutions(overQ("x*(x-1)*(x-3)*D^2 + (2*x^2 + x/2 - 1)*D + " + n)).empty());
    CHECK(lclmFactor(overQ("D^2 - " + n + "*D")).size() == 2);
    const KOperator part = randomHypergeometric(2, 1);
    const KOperator map = overQ(n + "*D + x");
    const KOperator sum = lclm(part, divideExactly(lclm(part, map), map));
    CHECK(checkedOrders(sum) == Orders{2, 2});
    CHECK(lclmFactor(sum).size() == 2);
  });
}

TEST_CASE("the walk operators are irreducible, with a proof that names its numbers", "[rational]") {
  CHECK(walkOperator(3).monic() == overQ("(x*D)^2 - x*(10*(x*D)^2 + 10*x*D + 3) + 9*x^2*(x*D + 1)^2").monic());
  const KOperator op = walkOperator(7);
  CHECK(checkedOrders(op * op * walkOperator(5)) == Orders{4, 6, 6});
  CHECK_THAT(explain(op, {}), Contains("modulo p = 469762049") && Contains("full rank") && Contains("0 (6 times)"));
}
