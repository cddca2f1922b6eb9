// A program written against the first release: it includes that release's one header, and has names of its own.
#include <atomic>

#include "framework.hpp"
#include "priccati/priccati.hpp"

using namespace priccati;

namespace {

constexpr const char* legendre = "x*(1-x)*D^2 + (1-2*x)*D - 1/4";

// The other headers declare these names too, and must not get in the way.
struct Polynomial {};
struct Names {};
struct Operator {};
bool isIrreducible(const DiffOp& op) { return factorOrders(op).size() == 1; }

static_assert(std::is_empty_v<Polynomial> && std::is_empty_v<Names> && std::is_empty_v<Operator>);

} // namespace

TEST_CASE("the public functions", "[public]") {
  const FiniteField field{101};
  const DiffOp airy(field, "D^2 - x");
  const DiffOp line(field, "x*D - 2");
  const DiffOp op = airy * line;
  const std::vector<DiffOp> factors = factor(op);
  CHECK(factors[0] * factors[1] * factors[2] == op);
  CHECK(factorOrders(op) == std::vector<std::int64_t>{1, 2});
  CHECK(divide(op + line[1], line) == std::pair(airy, DiffOp(field, "x")));
  CHECK(gcrd(op, line).str() == "D - 2/x");
  CHECK(lclmFactor(lclm(airy, line))[1] == airy);
  CHECK((adjoint(line) - -line).str() == "-5");
  CHECK(applyTo(op, rationalSolutions(op).at(0)).order() == -1);
  CHECK(isIrreducible(airy));
  CHECK(eigenring(airy).size() == 2);
  CHECK(isomorphism(DiffOp(field, "x*D^2 - D - x^2"), airy).has_value());
  CHECK(pCurvatureCharpoly(airy) == airy);
  CHECK(pRiccatiSolve(airy).has_value());
  CHECK_FALSE(pRiccatiIsSolvable(DiffOp::commutative(field, "D*x - 1")));
  CHECK(factorOrders(DiffOp({3, {1, 0, 1}}, "D^2 - z^2")).size() == 2);

  CHECK_THROWS_WITH(airy + DiffOp({7}, "D"), Contains("different fields"));
  CHECK_THROWS_WITH(DiffOp({15}, "D"), Contains("prime"));
  CHECK_THROWS_WITH(DiffOp({5, {1, 0, 1}}, "D"), Contains("minpoly"));
  CHECK_THROWS_AS(factor(airy - airy), InputError);
}

TEST_CASE("a call can be stopped at any poll, and the next one is right", "[public]") {
  const DiffOp op({20011}, legendre);
  const std::vector<DiffOp> expected = factor(op);
  for (const int allowed : {0, 10, 1000, 20000}) {
    std::atomic<int> polls = 0;
    Settings settings;
    settings.threads = 2;
    settings.shouldStop = [&] { return ++polls > allowed; };
    const Session session(settings);
    CHECK_THROWS_AS(factor(op), Interrupted);
  }
  CHECK(factor(op) == expected);
}

TEST_CASE("limits, reports, seeds and threads", "[public]") {
  const auto withSettings = [](const Settings& settings) {
    const Session session(settings);
    const FiniteField field{100003};
    return factor(lclm(DiffOp(field, "D^2 - x"), DiffOp(field, "x*D^2 - D - x^2")));
  };
  std::string log;
  Settings settings;
  settings.report = [&](const std::string& line) { log += line + "\n"; };
  const std::vector<DiffOp> first = withSettings(settings);
  CHECK_THAT(log, Contains("characteristic polynomial") && Contains("small factors"));
  settings.threads = 3;
  CHECK(withSettings(settings) == first);

  settings.sizeLimit = 10000;
  const Session session(settings);
  CHECK_THROWS_WITH(factor(DiffOp({20011}, legendre)), Contains("too large") && !Contains("diffop"));
  CHECK(factorOrders(DiffOp({20011}, legendre)).size() == 2);
}
