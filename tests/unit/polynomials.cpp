#include "property.hpp"

#include "core/tuning.hpp"
#include "polynomial/convolver.hpp"
#include "polynomial/factory.hpp"
#include "polynomial/schoolbook.hpp"

namespace {

const std::initializer_list<FieldSize> allKinds = {{2}, {3, 2}, {2, 5}, {101}, {32003}, {1000003}, {2147483647}};

/// Lengths on both sides of a crossover.
std::vector<Index> around(Index crossover) { return {1, crossover - 1, crossover, 3 * crossover + 1}; }

} // namespace

TEST_CASE("word kernels agree with 128-bit integers", "[arithmetic]") {
  forRandom({{2}, {65537}, {2147483647}}, 3, [](const Field& field) {
    const Modulus& p = field.modulus();
    Words a = randomPoly(field, 70).words();
    const Words b(a.size(), p.prime() - 1);
    __uint128_t expected = 0;
    std::vector<Wide> sums(1);
    for (std::size_t i = 0; i < a.size(); ++i) {
      expected += Wide{a[i]} * b[i];
      p.accumulate(sums.data(), &a[i], &b[i], 1);
    }
    Word collected = 0;
    p.collect(&collected, sums.data(), 1);
    CHECK(collected == static_cast<Word>(expected % p.prime()));
    CHECK(p.dot(a.data(), b.data(), std::ssize(a)) == collected);
    CHECK(Wide{p.inverse(a.back())} * a.back() % p.prime() == 1);
  });
}

TEST_CASE("field axioms, Frobenius and trace", "[arithmetic]") {
  forRandom(allKinds, 5, [](const Field& field) {
    const Element a = randomPoly(field, 0)[0];
    const Element b = field.random();
    CHECK((a * a.inverse()).isOne());
    CHECK(a.pow(field.size() - 1).isOne());
    CHECK((a + b).frobenius() == a.pow(field.characteristic()) + b.pow(field.characteristic()));
    CHECK(b.frobeniusRoot().frobenius() == b);
    Element trace = field(0);
    for (Index k = 0; k < field.degree(); ++k) {
      trace = trace.frobenius() + b;
    }
    CHECK(trace == field(b.trace()));
  });
}

TEST_CASE("both sets of instructions convolve alike", "[arithmetic]") {
  forRandom({{2}, {32003}, {2147483647}}, 1, [](const Field& field) {
    for (const Index degree : {3, 200, 5000}) {
      const Poly a = randomPoly(field, degree);
      const Poly b = randomPoly(field, degree);
      for (const Instructions instructions : {Instructions::Portable, bestInstructions()}) {
        const Convolver convolver(field.modulus(), 2 * degree + 1, degree + 1, instructions);
        Words product(2 * degree + 1);
        convolver.inverse(convolver.product(convolver.forward(a.words()), convolver.forward(b.words())), 0, product);
        CHECK(product == convolvePlain(field.modulus(), a.words(), b.words(), instructions));
      }
    }
  });
}

TEST_CASE("fast polynomial arithmetic agrees with the plain one", "[arithmetic]") {
  forRandom(allKinds, 1, [](const Field& field) {
    for (const Index length : around(tuning::transformLength)) {
      const Poly a = randomPoly(field, randomIndex(length, length + 600));
      const Poly b = randomPoly(field, length - 1);
      const Element c = field.random();
      CHECK(a * b == multiplyPlain(a, b));
      CHECK((a * b)(c) == a(c) * b(c));
      CHECK(translate(b, c) == translatePlain(b, c));
      CHECK(translate(b, c)(c) == b(c + c));
      const Polys product = multiplyMatrices({a, b}, {b, a, a, Poly(field)}, 2);
      CHECK(product == Polys{a * b + b * a, a * a});
    }
    for (const Index length : around(tuning::newtonDivisionLength)) {
      const Poly a = randomPoly(field, 2 * length);
      const Poly b = randomPoly(field, length - 1);
      const auto [quotient, remainder] = divide(a, b);
      CHECK(quotient == dividePlain(a, b).quotient);
      CHECK(quotient == a / b);
      CHECK(quotient * b + remainder == a);
      CHECK(powMod(a, 5, b) == pow(a, 5) % b);
    }
    for (const Index length : around(tuning::halfGcdDegree)) {
      const Poly common = randomPoly(field, randomIndex(0, length));
      const Poly a = randomPoly(field, length) * common;
      const Poly b = randomPoly(field, randomIndex(length / 2, length)) * common;
      CHECK(gcd(a, b) == gcdPlain(a, b));
      const Poly sparse = Poly::one(field).shiftedUp(2 * length) + common.truncated(3); // gives long quotients
      CHECK(gcd(sparse * common, common.shiftedUp(length)) == gcdPlain(sparse * common, common.shiftedUp(length)));
    }
  });
}

TEST_CASE("a point's field is a field that holds a root", "[arithmetic]") {
  forRandom({{2}, {2, 2}, {3, 2}, {2147483647}}, 4, [](const Field& field) {
    const Point point = randomPointOfDegree(field, randomIndex(1, 4));
    const Poly f = randomPoly(field, 7);
    CHECK(point.embed(point.minpoly())(point.root()).isZero());
    CHECK(point.embed(f)(point.root()) == point(f));
    CHECK(point.represent(point(f)) == f % point.minpoly());
    CHECK(point.restrict(point.embed(f)) == f);
  });
}

TEST_CASE("the shortcuts before a bivariate factorisation change nothing", "[arithmetic]") {
  forRandom({{2}, {3}, {5}, {101}, {536870909}}, 12, [](const Field& field) {
    Bivariate f(Poly::one(field));
    for (Index k = 0; k < 3; ++k) {
      Bivariate part = randomBivariate(field, randomIndex(0, 3), randomIndex(1, 2));
      if (field.characteristic() <= 3 && randomIndex(0, 2) == 0) { // inseparable
        part = frobenius(part) + Bivariate(Poly::x(field));
      }
      f = f * pow(part, randomIndex(1, 3));
    }
    const auto found = irreducibleFactors(f);
    const auto expected = factorWithFlint(f.primitive());
    CHECK(found.size() == expected.size());
    for (const auto& each : expected) {
      CHECK(std::count_if(found.begin(), found.end(), [&](const auto& other) {
              return other.base == each.base.primitive() && other.multiplicity == each.multiplicity;
            }) == 1);
    }
  });
}

TEST_CASE("factory in a child process gives what FLINT gives here", "[arithmetic]") {
  forRandom({{2}, {3, 2}, {101}, {536870909}}, 1, [](const Field& field) {
    const Poly f = randomPoly(field, tuning::stoppableFactorSize / field.degree());
    const Bivariate g = pow(randomBivariate(field, 7, 4), 2) * randomBivariate(field, 9, 8);
    const auto both = [&] {
      std::vector<std::pair<Bivariate, Index>> all;
      for (const auto& [base, multiplicity] : irreducibleFactors(f)) {
        all.emplace_back(Bivariate(base), multiplicity);
      }
      for (const auto& [base, multiplicity] : irreducibleFactors(g)) {
        all.emplace_back(base, multiplicity);
      }
      return all;
    };
    const auto here = both();
    Settings stoppable;
    stoppable.mayFork = true;
    const Session session(stoppable);
    CHECK(both() == here);
  });
}
