#include "property.hpp"

#include "closure/closure.hpp"
#include "exact/named.hpp"
#include "lifting/lifting.hpp"
#include "operator/images.hpp"
#include "rational/absolute.hpp"
#include "rational/gcrd.hpp"
#include "rational/homomorphisms.hpp"
#include "report/explain.hpp"
#include "series/guessing.hpp"
#include "series/series.hpp"
#include "text/format.hpp"
#include "text/storage.hpp"

namespace {

const ExactField& abc() {
  static const ExactField field = checkedParameters({"a", "b", "c"});
  return field;
}

KOperator overAbc(std::string_view text) { return readOperator(text, abc()); }

constexpr std::string_view gaussText = "x*(1-x)*D^2 + (c - (a+b+1)*x)*D - a*b";

ExactField withParameters(Index count) {
  std::vector<std::string> names;
  while (std::ssize(names) < count) {
    names.push_back(std::to_string(names.size() + 1).insert(0, 1, 'm'));
  }
  return checkedParameters(names);
}

Scalar sparseScalar(const ExactField& field, Index terms, Index degree) {
  Expansion sum;
  while (std::ssize(sum.above) < terms) {
    Powers powers(field.parameters().size());
    std::ranges::generate(powers, [&] { return randomIndex(0, 1) == 0 ? 0 : randomIndex(0, degree); });
    sum.above.push_back({Rational(randomIndex(1, 99), 7).pow(randomIndex(1, 9)), powers});
  }
  return valueOf(sum, field);
}

KPoly sparsePoly(const ExactField& field, Index degree) {
  Scalars coefficients;
  while (std::ssize(coefficients) <= degree) {
    coefficients.push_back(sparseScalar(field, randomIndex(1, 3), 2));
  }
  return KPoly(field, coefficients) * sparseScalar(field, randomIndex(1, 2), 1).inverse();
}

/// How many images it takes to get the polynomials back.
Index imagesToLift(const KPolys& polys) {
  Index count = 0;
  const auto inImage = [&](const Image& image) {
    ++count;
    return image(polys);
  };
  CHECK(lift({polys[0].field(), "a test", inImage, [&](const KPolys& found) { return found == polys; }, nullptr, 3}));
  return count;
}

} // namespace

TEST_CASE("arithmetic with parameters agrees with its images", "[parameters]") {
  forSeeds(12, [] {
    const ExactField ground = withParameters(randomIndex(1, 9));
    const KPoly square = pow(KPoly::x(ground), 2) - KPoly(namedConstants(ground)[0]);
    const ExactField field = randomIndex(0, 2) == 0 ? rootOf(square).field() : ground;
    const KPoly a = sparsePoly(ground, 3).over(field);
    const KPoly b = sparsePoly(ground, 1) + KPoly(field.isExtension() ? field.generator() : field(0));
    const Image image = randomImage(field);
    CHECK(image(a * b - a.derivative()) == *image(a) * *image(b) - image(a)->derivative());
    CHECK(image(a % (b * b)) == *image(a) % pow(*image(b), 2));
    CHECK(image(translate(a, b[0]).reversed(5).slice(1, 4)) ==
          translate(*image(a), *image(b[0])).reversed(5).slice(1, 4));
    CHECK(a * b / b == a);
    CHECK(gcd(a * b, b * square) == b.monic());
    CHECK(std::ssize(irreducibleFactors(square * b * b)) == 1 + field.degree());
    CHECK((a[0] * 3 - a[1] + 5).rationalPart() == a[0].rationalPart() * 3 - a[1].rationalPart() + 5);
  });
}

TEST_CASE("sparse fractions are lifted at a cost that follows their terms", "[parameters]") {
  forSeeds(30, [] {
    const ExactField field = withParameters(randomIndex(1, 12));
    const Scalar below = sparseScalar(field, randomIndex(1, 4), randomIndex(0, 3));
    imagesToLift({KPoly(field, {sparseScalar(field, 6, 9), 0, sparseScalar(field, 2, 20) / below}), KPoly(field),
                  sparsePoly(field, 2)});
  });
  forSeeds(1, [] {
    const ExactField many = withParameters(60);
    const auto liftingOf = [&](std::string_view text) {
      return imagesToLift({readOperator(text, many).numerator()[0]});
    };
    CHECK(liftingOf("m1^9*m2^9*m3^9*m4^9*m5^9*m6^9 + x*m7^50 + 1") < 150);
    CHECK(liftingOf("m7^2*x + 1") < 25);
    CHECK(liftingOf("3*x + 1") == 2);
    // The first prime loses a term.
    CHECK(liftingOf("469762049*m1*m2 + m3 + x") < 300);
  });
}

TEST_CASE("products and sums with parameters fall into their parts", "[parameters]") {
  forSeeds(6, [] {
    const ExactField field = withParameters(randomIndex(1, 3));
    const KOperator a = randomHypergeometric(2, randomIndex(0, 2), field);
    const KOperator b = randomHypergeometric(randomIndex(1, 3), 1, field);
    CHECK(checkedOrders(a * b * a) == Orders{std::min<Index>(b.order(), 2), 2, std::max<Index>(b.order(), 2)});
    CHECK(gcrd(a * b, b * b) == b.monic());
  });
  forSeeds(2, [] {
    const KOperator a = randomHypergeometric(2, 1, withParameters(1));
    const KOperator twins = lclm(a, randomGauge(a));
    CHECK(checkedSummands(twins) == Orders{2, 2});
    CHECK(eigenring(twins).size() == 4);
  });
  forSeeds(1, [] {
    CHECK(checkedSummands(lclm(overAbc("(x*D - a)^2"), overAbc("D^2 - b*x"))) == Orders{2, 2});
    CHECK(checkedSummands(lclm(overAbc("(x*D - a)*(D - c)"), overAbc("x*D - a"))).size() == 2);
    CHECK(absoluteFactorOrders(overAbc("(D^2 - a*x)^2 - b")) == Orders{2, 2});
    CHECK(absoluteFactorOrders(overAbc("(x*D)^3 - a*b")) == Orders{1, 1, 1});
  });
}

TEST_CASE("answers are generic, and special values may split", "[parameters]") {
  forSeeds(4, [] {
    const KOperator gauss = overAbc(gaussText);
    const Scalars names = namedConstants(abc());
    CHECK(isIrreducible(gauss));
    CHECK_THAT(explain(gauss, {}), Contains("generic") && Contains("a = "));
    CHECK(checkedOrders(substituted(gauss, 0, -3)) == Orders{1, 1});
    CHECK(checkedOrders(substituted(gauss, 2, names[0] + 2)) == Orders{1, 1});
    CHECK(isIrreducible(overAbc("(1 - x^2)*D^2 - 2*x*D + a*(a + 1)")));
    CHECK(isomorphism(gauss, substituted(gauss, 0, names[0] + 1)));
    CHECK_FALSE(isomorphism(gauss, substituted(gauss, 0, names[0] + Rational(1, 2))));
    // Clausen's identity.
    CHECK(symmetricPower(substituted(gauss, 2, names[0] + names[1] + Rational(1, 2)), 2) ==
          overAbc("θ*(θ+2*a+2*b-1)*(θ+a+b-1/2) - x*(θ+2*a)*(θ+2*b)*(θ+a+b)").monic());
    CHECK(guess(series(gauss, 20, abc()(0)).at(0), 20) == gauss.monic());
  });
  CHECK(substituted(overAbc("1/(a*x + 1)*D"), 0, 0) == overAbc("D"));
  CHECK_THROWS_WITH(substituted(overAbc("D + 1/(a*b - 2*b)"), 0, 2), Contains("denominator vanishes"));
}

TEST_CASE("texts and the stored form keep the parameters", "[parameters]") {
  forSeeds(6, [] {
    const ExactField field = checkedParameters({"epsilon", "m1", "d", "s_12"});
    const KOperator op(KPolyOperator(field, {sparsePoly(field, 2), sparsePoly(field, 0), sparsePoly(field, 1)}),
                       sparsePoly(field, randomIndex(0, 1)));
    CHECK(readOperator(toString(op), field) == op);
    CHECK(moved(std::get<KOperator>(restore(store({op, {}})).value), field) == op);
    for (int style = 0; style < 12; ++style) {
      if (static_cast<Style>(style % 6) != Style::Mathematica) {
        CHECK(readOperator(format(op, static_cast<Style>(style % 6), {}, style >= 6), field) == op);
      }
    }
  });
  const std::string stored = "priccati-diffop 3 0 parameters 2 a c t Dt z1/(z2+1)*x*D - z2 end";
  CHECK(store({overAbc("a/(c + 1)*x*D - c"), {"t", "Dt"}}) == stored);
  CHECK(moved(std::get<KOperator>(restore(stored).value), abc()) == overAbc("a/(c + 1)*x*D - c"));
  CHECK(format(overAbc("(2*a^2 - 2*b^2)*(x^2 - c^2)*D"), Style::Sage, {}, true) == "2*(a+b)*(a-b)*(x-c)*(x+c)*Dx");
}

TEST_CASE("a parameter is read under the names that people give it, and never as a derivation", "[parameters]") {
  const ExactField field = checkedParameters({"epsilon", "m1", "d", "t"});
  const KOperator expected = readOperator("D^2 - epsilon*m1*d", field);
  for (const std::string_view text :
       {R"(\partial_x^2 - \varepsilon m_1 d)", "D² - ε m_{1} d", R"(y''[x] == \[Epsilon] m1 d y[x])",
        R"(\frac{d^2 y}{d x^2} = d \epsilon m_1 y)", "(d/dx)^2 - d*m1*epsilon"}) {
    INFO(text);
    CHECK(readOperator(text, field) == expected);
  }
  CHECK_THROWS_WITH(readOperator("t*Dt - 1", field), Contains("derivation"));
  CHECK_THROWS_WITH(readOperator("dx^2 - 1", field), Contains("derivation"));
  CHECK_THROWS_WITH(overAbc("D^2 - eps*x + nu"), Contains("(0,a,b,c,eps,nu),(x,D),dp"));
  CHECK_THROWS_AS(overAbc("(a + b + c + 1)^100000"), LimitError);
  CHECK_THROWS_AS(overAbc("a^3000000000"), LimitError);
}
