#include "property.hpp"

#include "connection/component.hpp"
#include "factor/factor.hpp"
#include "factor/solutions.hpp"
#include "factor/summands.hpp"
#include "factor/systems.hpp"
#include "operator/gcrd.hpp"

namespace {

const std::initializer_list<FieldSize> smallFields = {{2}, {3}, {2, 2}, {7}, {101}};

/// Two simple modules of different rank, and towers of the first one.
struct Summands {
  explicit Summands(const Field& field) : line(simple(field, 1)), plane(simple(field, 2)) {}

  static Towers simple(const Field& field, Index order) {
    for (;;) {
      const Components components = componentsOfOperator(randomOperator(field, order, 1).numerator());
      if (compositionLength(components) == 1) {
        return Towers(components[0]);
      }
    }
  }

  /// The summands, and in `simpleRanks` their composition factors.
  std::vector<Connection> draw(Index maxRank, std::vector<Index>& simpleRanks) const {
    std::vector<Connection> chosen;
    for (Index k = 0, rank = 0; k < 4; ++k) {
      const Towers& towers = randomIndex(0, 1) == 0 ? line : plane;
      const Index height = randomIndex(1, 2);
      if (rank + height * towers.simple().rank() <= maxRank) {
        chosen.push_back(towers.tower(height));
        rank += chosen.back().rank();
        simpleRanks.insert(simpleRanks.end(), height, towers.simple().rank());
      }
    }
    std::sort(simpleRanks.begin(), simpleRanks.end());
    return chosen;
  }

  Towers line;
  Towers plane;
};

/// The system of the direct sum, after a random change of basis by elementary matrices.
RationalMatrix hiddenSystem(const std::vector<Connection>& summands) {
  const Field& field = summands[0].field();
  Index rank = 0;
  Poly h = Poly::one(field);
  for (const Connection& summand : summands) {
    rank += summand.rank();
    h = lcm(h, summand.denominator());
  }
  PolyMatrix a(field, rank, rank);
  for (Index offset = 0; const Connection& summand : summands) {
    a.setBlock(offset, offset, -summand.numerator() * (h / summand.denominator()));
    offset += summand.rank();
  }
  for (Index k = 0; k < 2 * rank && rank > 1; ++k) {
    const Index i = randomIndex(0, rank - 1);
    PolyMatrix shear(field, rank, rank);
    shear(i, (i + randomIndex(1, rank - 1)) % rank) = randomPoly(field, k == rank ? 1 : 0);
    const PolyMatrix one = PolyMatrix::scalar(Poly::one(field), rank);
    a = ((one + shear) * a + shear.derivative() * h) * (one + -shear);
  }
  return {a, h};
}

void checkBlockForm(const RationalMatrix& system, const BlockForm& form, std::vector<Index> expected, bool diagonal) {
  const auto& [t, scale] = form.change;
  const auto& [b, pole] = form.system;
  // A T/t = (T/t)' + (T/t) B, with all denominators cleared.
  CHECK(system.numerator * t * (scale * pole) ==
        ((t.derivative() * scale + -t * scale.derivative()) * pole + t * b * scale) * system.denominator);
  std::vector<RationalVector> columns;
  std::vector<Index> blockOf;
  for (Index k = 0; k < std::ssize(form.sizes); ++k) {
    blockOf.insert(blockOf.end(), form.sizes[k], k);
  }
  for (Index j = 0; j < t.columns(); ++j) {
    columns.push_back(RationalVector::of(t.column(j)));
    for (Index i = 0; i < t.rows(); ++i) {
      if (blockOf[i] > blockOf[j] || (diagonal && blockOf[i] < blockOf[j])) {
        CHECK(b(i, j).isZero());
      }
    }
  }
  CHECK(rankOf(columns) == t.rows());
  std::sort(expected.begin(), expected.end());
  std::vector<Index> sizes = form.sizes;
  std::sort(sizes.begin(), sizes.end());
  CHECK(sizes == expected);
}

void checkDirectSum(const Operator& op, const std::vector<Operator>& summands, const std::vector<Index>& orders) {
  Operator sum = Operator::one(op.field());
  for (const Operator& summand : summands) {
    sum = lclm(sum, summand);
  }
  CHECK(sum == op.monic());
  CHECK(sortedOrders(summands) == orders);
}

/// The dimension of the matrices that commute with psi.
Index commutantDimension(const std::vector<RationalVector>& psi) {
  const Index n = std::ssize(psi);
  std::vector<RationalVector> images;
  for (Index at = 0; at < n * n; ++at) {
    RationalVector image = psi[at % n].shiftedUp(at / n * n);
    for (Index c = 0; c < n; ++c) {
      image = image - unitVector(image.field(), c * n + at % n).scaled(psi[c][at / n]);
    }
    images.push_back(image);
  }
  return n * n - rankOf(images);
}

} // namespace

TEST_CASE("a hidden direct sum of systems is recovered", "[structure]") {
  forRandom(smallFields, 4, [](const Field& field) {
    std::vector<Index> simpleRanks;
    const std::vector<Connection> summands = Summands(field).draw(field.size() > 100 ? 4 : 6, simpleRanks);
    std::vector<Index> ranks;
    std::transform(summands.begin(), summands.end(), std::back_inserter(ranks), [](auto& each) { return each.rank(); });
    const RationalMatrix system = hiddenSystem(summands);
    checkBlockForm(system, decompose(system), ranks, true);
    checkBlockForm(system, triangularize(system), simpleRanks, false);
  });
}

TEST_CASE("a system without a cyclic vector, and a small one at a large prime", "[structure]") {
  const Session session({});
  const RationalMatrix trivial = hiddenSystem(std::vector(4, Connection::trivial(Field(2))));
  checkBlockForm(trivial, decompose(trivial), {1, 1, 1, 1}, true);

  const auto of = [](std::string_view text) {
    return Connection::ofOperator(readOperator(text, Field(1000003)).numerator());
  };
  const RationalMatrix system = hiddenSystem({of("D^2 - x"), of("2*x*D - 1"), of("3*x*D - 1")});
  for (const BlockForm& form : {decompose(system), triangularize(system)}) {
    checkBlockForm(system, form, {1, 1, 2}, false);
    CHECK(form.change.numerator.degree() < 100);
  }
}

TEST_CASE("a hidden direct sum of operators is recovered", "[structure]") {
  forRandom(smallFields, 4, [](const Field& field) {
    std::vector<Index> simpleRanks;
    std::vector<Index> orders;
    Operator op = Operator::one(field);
    for (const Connection& summand : Summands(field).draw(4, simpleRanks)) {
      const Operator piece = randomTwin(Operator(annihilator(summand, summand.basisVector(0), summand.rank())));
      if (piece.order() == summand.rank() && gcrd(op, piece).order() == 0) {
        op = lclm(op, piece);
        orders.push_back(piece.order());
      }
    }
    std::sort(orders.begin(), orders.end());
    checkDirectSum(op, lclmFactor(op), orders);
  });
}

TEST_CASE("solutions and eigenrings have the dimensions that the p-curvature gives", "[structure]") {
  forRandom({{2}, {3}, {2, 2}, {11}}, 6, [](const Field& field) {
    const Operator a = randomOperator(field, 1, randomIndex(0, 2));
    const Operator rational = Operator::d(field) * Operator(randomPoly(field, 2));
    const Operator op = randomIndex(0, 1) == 0 ? a * rational * a : lclm(rational * Operator::d(field), a);
    INFO(toString(op));
    const std::vector<RationalVector> psi = curvatureByDefinition(op);

    const std::vector<Operator> solutions = rationalSolutions(op);
    std::vector<RationalVector> wronskian;
    for (const Operator& f : solutions) {
      CHECK(productByRule(op, f)[0].isZero());
      wronskian.push_back(unitVector(field, 0).scaled(f[0]));
      RationalFunction derived = f[0];
      for (Index k = 1; k < op.order(); ++k) {
        derived = derivative(derived);
        wronskian.back() = wronskian.back() + unitVector(field, k).scaled(derived);
      }
    }
    CHECK(std::ssize(solutions) == op.order() - rankOf(psi));
    CHECK(rankOf(wronskian) == std::ssize(solutions));

    const std::vector<Operator> ring = eigenring(op);
    CHECK(std::ssize(ring) == commutantDimension(psi));
    for (const Operator& map : ring) {
      CHECK(map.order() < op.order());
      CHECK(dividesOnRight(op, op * map));
    }
  });
}

TEST_CASE("isomorphisms are found, and their absence is certain", "[structure]") {
  forRandom(smallFields, 4, [](const Field& field) {
    const Operator a = randomOperator(field, 1, 1);
    const Operator op = randomIndex(0, 1) == 0 ? lclm(a, randomTwin(a)) * a : randomOperator(field, 2, 2);
    // Conjugation by x^((p-1)/2) leaves no small map.
    const Operator twin = randomTwin(op) * Operator(Poly::one(field).shiftedUp(field.characteristic() / 2));
    const std::optional<Operator> map = isomorphism(twin, op);
    REQUIRE(map);
    CHECK(dividesOnRight(op, twin * *map));
    CHECK(gcrd(*map, op).order() == 0);
    CHECK_FALSE(isomorphism(randomTwin(readOperator("D^2", field)), readOperator("(x*D)^2", field)));
  });
}

TEST_CASE("a search for small answers that would be too large is skipped", "[structure]") {
  const Field field(23);
  const Operator central = Operator::ofSymbol(frobenius(readOperator("D^2 - x", field).numerator().symbol()));
  const std::vector<Operator> summands = lclmFactor(central);
  CHECK(sortedOrders(summands) == std::vector<Index>(23, 2));
  checkDirectSum(central, summands, sortedOrders(summands));

  Settings tight;
  tight.sizeLimit = 3000;
  const Session session(tight);
  CHECK_FALSE(isomorphism(readOperator("D^6 - x^3", Field(101)), readOperator("D^6 - x^3 - 1", Field(101))));
}

TEST_CASE("small solutions and summands stay small", "[structure]") {
  const Field field(32003);
  const auto read = [&](std::string_view text) { return readOperator(text, field); };
  CHECK(rationalSolutions(read("x*D - 2")) == std::vector{read("x^2")});
  CHECK(rationalSolutions(read("x*D + 100")) == std::vector{read("1/x^100")});
  CHECK(rationalSolutions(read("x*D + 1000")) == std::vector{read("1/x^1000")});
  CHECK(rationalSolutions(read("x*D + 9000")) == std::vector{read("1/x^9000")});
  CHECK(rationalSolutions(readOperator("x*D - 4000", Field(2147483647))).at(0).degreeX() == 4000);
  CHECK(isomorphism(read("x*D + 9000"), read("D")) == read("1/x^9000"));
  CHECK(rationalSolutions(read("D^3")) == std::vector{read("1"), read("x"), read("x^2")});
  CHECK(rationalSolutions(readOperator("x*D + 1", Field(5))) == std::vector{readOperator("1/x", Field(5))});
  const std::vector<Operator> pieces{read("D - x"), read("D^2 - x"), read("D^3 - x")};
  CHECK(lclmFactor(lclm(lclm(pieces[0], pieces[1]), pieces[2])) == pieces);
  const Operator twins = lclm(pieces[1], randomTwin(pieces[1]));
  const std::vector<Operator> summands = lclmFactor(twins);
  checkDirectSum(twins, summands, {2, 2});
  CHECK(summands[0].degreeX() < 30);
}
