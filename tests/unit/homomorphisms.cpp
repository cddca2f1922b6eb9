#include "property.hpp"

#include "connection/large_maps.hpp"
#include "connection/small_maps.hpp"
#include "factor/factor.hpp"
#include "factor/solutions.hpp"
#include "factor/summands.hpp"
#include "factor/systems.hpp"
#include "operator/gcrd.hpp"

namespace {

void checkIndependentMaps(const Operator& a, const Operator& b, const std::vector<RationalVector>& maps) {
  const Connection module = Connection::ofOperator(b.numerator());
  std::vector<RationalVector> matrices;
  for (const RationalVector& map : maps) {
    CHECK(dividesOnRight(b, a * Operator::ofVector(map)));
    const RationalMatrix matrix = RationalMatrix::fromColumns(module.derivatives(map, a.order()), b.order());
    matrices.push_back(RationalVector::of(matrix.numerator.entries()));
  }
  CHECK(rankOf(matrices) == std::ssize(maps));
}

} // namespace

TEST_CASE("the towers give as many homomorphisms as the sections", "[structure]") {
  forRandom({{2}, {3}, {2, 2}, {13}}, 4, [](const Field& field) {
    const Operator line = randomOperator(field, 1, 1);
    const Operator plane = randomOperator(field, 2, 1);
    const std::vector<Operator> all{line * line, lclm(line, plane), plane * line, readOperator(apery, field),
                                    pow(Operator::d(field), 3)};
    const Operator a(all[randomIndex(0, 4)].primitive());
    for (const Operator& b : {a, Operator(all[randomIndex(0, 4)].primitive())}) {
      const std::vector<RationalVector> maps = homomorphismsByTowers(a.numerator(), b.numerator());
      CHECK(maps.size() == homomorphismsBySections(a.numerator(), b.numerator()).size());
      checkIndependentMaps(a, b, maps);
    }
  });
}

TEST_CASE("the endomorphisms of a long tower come from the shifts of one solution", "[structure]") {
  const Field field(211);
  const Operator op(lclm(readOperator(quintic, field), readOperator(legendre, field)).primitive());
  const std::vector<RationalVector> maps = homomorphismsByTowers(op.numerator(), op.numerator());
  CHECK(maps.size() == 4 + 2 + 2 + 2); // between towers, as many as the lower one is high
  checkIndependentMaps(op, op, maps);
}

TEST_CASE("the pairing finds all maps between twins, also where p is below the number of unknowns", "[structure]") {
  forRandom({{61}, {67, 2}, {2147483647}}, 2, [](const Field& field) {
    const Operator one = readOperator("D^4 - x", field);
    const Operator gauge = Operator::d(field) + Operator(randomPoly(field, 0));
    const Operator both(lclm(one, divideExactly(lclm(one, gauge), gauge)).primitive());
    const std::vector<RationalVector> maps = smallHomomorphisms(both.numerator(), both.numerator(), 64);
    CHECK(maps.size() >= 4);
    checkIndependentMaps(both, both, maps);
  });
}

TEST_CASE("a flag through two towers passes through the kernel of the p-curvature", "[structure]") {
  const Field field(101);
  const Operator op = lclm(readOperator(apery, field), readOperator(legendre, field));
  const std::vector<Operator> factors = factorWithoutGuessing(op);
  REQUIRE(factors.size() == 6);
  CHECK(factors[4] * factors[5] == gcrd(op, pow(Operator::d(field), 101)));
}

TEST_CASE("modules with many endomorphisms have small summands", "[structure]") {
  const Field field(32003);
  const Operator power = pow(Operator::d(field), 12);
  std::vector<Operator> expected;
  for (Index k = 0; k < 12; ++k) {
    expected.push_back(readOperator("D - " + std::to_string(k) + "/x", field));
  }
  CHECK(std::ranges::is_permutation(lclmFactor(power), expected));
  CHECK(eigenring(power).size() == 144);
  // No solution is small here, and every endomorphism is.
  const std::vector<Operator> summands = lclmFactor(readOperator("(D - 1/(2*x) - x)^6", field));
  CHECK(sortedOrders(summands) == std::vector<Index>(6, 1));
  CHECK(std::ranges::max(summands, {}, &Operator::degreeX).degreeX() < 10);
  CHECK(decompose({PolyMatrix(field, 9, 9), Poly::one(field)}).sizes == std::vector<Index>(9, 1));
}
