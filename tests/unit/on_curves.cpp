#include "property.hpp"

#include "factor/factor.hpp"
#include "factor/on_curve.hpp"
#include "text/curve_reader.hpp"
#include "text/reader.hpp"
#include "text/storage.hpp"

namespace {

CurveField curveFrom(std::string_view text, const Field& field) {
  return CurveField(readOperator(text, field).numerator().symbol());
}

CurveOperator textOn(const CurveField& curve, std::string_view text, const Options& options = {}) {
  return readOnCurve(text, curve, {}, options, false)[0];
}

CurveOperator randomOn(const CurveField& curve, Index order) {
  Polys entries;
  while (std::ssize(entries) < order * curve.degree()) {
    entries.push_back(Poly::random(curve.field(), 2));
  }
  entries.push_back(Poly::one(curve.field()));
  return CurveOperator::ofCoordinates(curve, RationalVector::of(entries));
}

/// Once the factors are seen to multiply back.
Orders ordersOn(const CurveOperator& op) {
  const std::vector<CurveOperator> factors = factor(op);
  CurveOperator product = factors[0];
  Orders orders;
  for (const CurveOperator& each : std::span(factors).subspan(1)) {
    product = product * each;
    orders.push_back(each.order());
  }
  std::ranges::sort(orders);
  CHECK(product == op);
  CHECK(factorOrders(op) == orders);
  return orders;
}

} // namespace

TEST_CASE("operators on a curve form a Euclidean ring", "[factor]") {
  forRandom({{2}, {3, 2}, {101}}, 3, [](const Field& field) {
    const CurveField curve = curveFrom("x*D^2 + D + x^2 + 1", field);
    const CurveOperator a = randomOn(curve, 2);
    const CurveOperator b = randomOn(curve, 1);
    const CurveOperator f = textOn(curve, "1/(y + x)");
    CHECK(textOn(curve, "D*(x*y^2 + y) - (x*y^2 + y)*D") == textOn(curve, "-2*x"));
    CHECK((a * b).apply(f) == a.apply(b.apply(f)));
    CHECK((a * b).adjoint() == b.adjoint() * a.adjoint());
    CHECK(divide(a * b + f, b).quotient == a);
    CHECK(lclm(a, b).order() + gcrd(a, b).order() == 3);
    CHECK(remainder(lclm(a, b), b).isZero());
    CHECK(textOn(curve, toString(f * a)) == f * a);
    CHECK(textOn(curve, "D*y + D^2*x", {"commutative"}) == textOn(curve, "x*D^2 + y*D"));
    CHECK(std::get<CurveOperator>(restore(store({f * a, {}})).value) == f * a);
  });
}

TEST_CASE("on a parabola, the factors are those on the line of y", "[factor]") {
  forRandom({{3}, {5}, {7, 2}, {101}}, 4, [](const Field& field) {
    const Operator op =
        Operator(Poly::random(field, 3)) + readOperator(randomIndex(0, 1) == 0 ? "D^3 + x*D" : "x*D^2", field);
    std::string text;
    for (const char c : toString(op)) {
      text += c == 'x' ? "y" : c == 'D' ? "(2*y*D)" : std::string(1, c);
    }
    CHECK(ordersOn(textOn(curveFrom("D^2 - x", field), text)) == factorOrders(op));
  });
}

TEST_CASE("products on a curve come apart", "[factor]") {
  forRandom({{2}, {3}, {2, 2}, {1009}}, 2, [](const Field& field) {
    const CurveField curve = curveFrom(field.characteristic() == 3 ? "D^3 - D - x^2" : "D^2 + x*D + x^3 + 1", field);
    const CurveOperator a = randomOn(curve, 1);
    CHECK(ordersOn(a * randomOn(curve, 1) * a) == Orders{1, 1, 1});
  });
}

TEST_CASE("an operator from the line needs a twist, and splits as the curve allows", "[factor]") {
  // From p = 5 on, the curve of Airy's operator is Y^2 = x.
  forRandom({{5}, {7, 2}, {1009}}, 2, [](const Field& field) {
    CHECK(ordersOn(textOn(curveFrom("D^2 - x", field), "D^2 - x")) == Orders{1, 1});
    CHECK(ordersOn(textOn(curveFrom("D^2 - x - 1", field), "(D^2 - x)*(D - x)")) == Orders{1, 2});
  });
}

TEST_CASE("format version 4 holds an operator on a curve", "[factor]") {
  const std::string stored = "priccati-diffop 4 7 1 0 1 x D - y D^2-x y*D + 1 end";
  CHECK(std::get<CurveOperator>(restore(stored).value) == textOn(curveFrom("D^2 - x", fieldOf(7)), "y*D + 1"));
  CHECK(store(restore(stored)) == stored);
}
