#include "property.hpp"

#include "local/bounds.hpp"
#include "local/places.hpp"
#include "rational/gcrd.hpp"
#include "report/describe.hpp"

namespace {

std::string exponentsOf(std::string_view op, std::string_view place) {
  return describeExponents(localData(overQ(op).primitive(), overQ(place).numerator()[0]), {});
}

/// The sum over all points of the exponents, less r (r - 1)/2 and the degrees of the differences of their polar parts.
Rational fuchsSum(const KPolyOperator& op) {
  Rational sum;
  for (const LocalData& place : SingularPlaces(op).table()) {
    const std::vector<Rational> slopes = place.slopes();
    Rational local = -op.order() * (op.order() - 1) / 2;
    for (Index i = 0; i < op.order(); ++i) {
      local = local - slopes[i] * (op.order() - 1 - i);
    }
    for (const Exponent& exponent : place.exponents) {
      local = local + exponent.mean.rational() * (exponent.conjugates * exponent.multiplicity);
    }
    sum = sum + local * place.degree();
  }
  return sum;
}

} // namespace

TEST_CASE("generalised exponents have their classical values", "[local]") {
  CHECK(exponentsOf("x*(1-x)*D^2 + (1/2 - 2*x)*D - 2/9", "0") == "1/3, 2/3");
  CHECK(exponentsOf("D^2 - x", "0") == "1/4 with exp(-2/3*1/t^(3/2)) (2 conjugates)");
  CHECK(exponentsOf("x*D^2 + D + x", "0") == "1/2 with exp(c1/t), c1 a root of T^2+1 (2 conjugates)");
  CHECK(exponentsOf("x*D^2 + (2 - x)*D - 1/3", "0") == "1/3; 5/3 with exp(1/t)");
  CHECK(exponentsOf("(x^2 - 2)*D - 4", "x^2 - 2") == "a root of T^2-2");
  CHECK(exponentsOf("((x^2 - 2)*D)^2 - 16", "x^2 - 2") == "a root of T^2-2; a root of T^2-2");
  CHECK(exponentsOf("(x^2 + 1)^2*D - 4", "x^2 + 1") == "a root of T^2+1 with exp(1/t)");
}

// For random operators, the polar parts differ in their leading terms.
TEST_CASE("the exponents satisfy Fuchs' relation", "[local]") {
  forSeeds(20, [] {
    KPolys rows = randomKOperator(randomIndex(1, 4), randomIndex(1, 3)).numerator().rows();
    rows.back() = rows.back() * pow(KPoly(Rationals(), Scalars{randomIndex(2, 3), 0, 1}), randomIndex(0, 5));
    rows[0] = rows[0].shiftedUp(randomIndex(0, 4));
    const KPolyOperator op = KPolyOperator(Rationals(), rows).primitive();
    INFO(toString(KOperator(op)));
    CHECK(fuchsSum(op) == -op.order() * (op.order() - 1));
  });
}

TEST_CASE("the bound holds for planted factors", "[local]") {
  forSeeds(12, [] {
    const Index order = randomIndex(1, 3);
    const KOperator right = randomGauge(randomHypergeometric(order, randomIndex(0, order)));
    const KOperator left = randomIndex(0, 1) == 0 ? randomHypergeometric(2, 1) : randomKOperator(1, 2);
    const KPolyOperator op = (randomIndex(0, 1) == 0 ? left * right : lclm(left, right)).primitive();
    // The coefficients of the factor are among the minors.
    CHECK(minorDegrees(SingularPlaces(op).table())[order] >= Rational(right.primitive().degreeX()));
  });
}
