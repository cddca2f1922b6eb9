#include "property.hpp"

#include "connection/connection.hpp"
#include "factor/systems.hpp"
#include "factor/verify.hpp"
#include "operator/gcrd.hpp"

namespace {

/// Agrees with the operator at every point of a field of up to 64 elements, and to high order.
Operator disguised(const Operator& op) {
  const Field& field = op.field();
  return op + Operator(pow(Poly::one(field).shiftedUp(64) - Poly::x(field), 8));
}

} // namespace

TEST_CASE("the last checks pass right answers and refuse wrong ones", "[factor]") {
  forRandom({{2}, {2, 2}, {32003}}, 3, [](const Field& field) {
    const Operator a = randomOperator(field, 2, 2).monic();
    const Operator b = randomOperator(field, 1, 3).monic();
    const PolyOperator product = productByRule(a, b).numerator();
    CHECK_NOTHROW(verifyProduct(product, {a, b}));
    CHECK_THROWS_AS(verifyProduct(product, {a, disguised(b)}), InternalError);
    CHECK_NOTHROW(verifyRightFactors(product, {b}));
    CHECK_THROWS_AS(verifyRightFactors(product, {disguised(b)}), InternalError);
    if (const PolyOperator sum = lclm(a, b).numerator(); sum.order() == 3) {
      CHECK_NOTHROW(verifyRightFactors(sum, {a, b}));
      CHECK_THROWS_WITH(verifyRightFactors(sum, {b, b}), Contains("independent"));
    }
  });
}

TEST_CASE("the last check on a change of basis", "[structure]") {
  forRandom({{2}, {32003}}, 3, [](const Field& field) {
    const Operator op = randomOperator(field, 1, 2) * randomOperator(field, 2, 1);
    const RationalMatrix system = Connection::ofOperator(op.numerator()).matrix();
    const BlockForm form = triangularize(system);
    RationalMatrix wrong = form.system;
    wrong.numerator(0, 2) += disguised(Operator(field)).numerator()[0];
    CHECK_THROWS_WITH(verifyChangeOfBasis(system, form.change, wrong), Contains("new system"));
    const RationalMatrix zero{PolyMatrix(field, 3, 3), Poly::one(field)};
    CHECK_THROWS_WITH(verifyChangeOfBasis(system, zero, form.system), Contains("invertible"));
  });
}
