#include "riccati/brill_noether.hpp"

#include <numeric>

namespace priccati {

namespace {

/// Conjugate components share one bidegree, so their number divides both degrees.
bool isAbsolutelyIrreducible(const Bivariate& curve) {
  const Index common = std::gcd(curve.degreeX(), curve.degreeY());
  for (Index degree = 2; degree <= common; ++degree) {
    if (common % degree == 0) {
      const Point point = randomPointOfDegree(curve.field(), degree);
      if (!isIrreducible(curve.map([&](const Poly& row) { return point.embed(row); }))) {
        return false;
      }
    }
  }
  return true;
}

[[noreturn]] void refuse(const std::string& cause) {
  throw Error("the method \"brillnoether\" " + cause + std::string(defaultMethodAdvice));
}

} // namespace

std::optional<Quotient> solveByRiemannRoch(const RiccatiEquation& equation, const RiemannRoch& riemannRoch) {
  constexpr Index attempts = 12;
  if (!equation.isSolvable()) {
    return std::nullopt;
  }
  const FunctionField& functions = equation.functions();
  if (functions.field().degree() > 1) {
    refuse("needs a prime field, as brnoeth.lib does");
  }
  if (!isAbsolutelyIrreducible(functions.curve())) {
    refuse("needs an absolutely irreducible curve, as brnoeth.lib does, and N factors over a larger field");
  }
  const Bivariate scale = equation.rightSide().denominator * functions.curve().derivativeY();
  std::string failure;
  Index misses = 0;
  for (Index attempt = 0; attempt < attempts; ++attempt) {
    // As in the paper, D starts at 0 and doubles. It stays while brnoeth.lib fails.
    const Index divisors = misses == 0 ? 0 : Index{1} << std::min<Index>((misses - 1) / 2, 3);
    const Phase phase("a Riemann-Roch space, for " + std::to_string(divisors) + " random divisors");
    RiemannRochSpace space =
        riemannRoch(equation, {divisors, attempt > 0, 1 + static_cast<int>(randomBelow(1U << 30U))});
    for (Quotient& f : space.basis) {
      f.denominator = f.denominator * scale;
      if (functions.reduce(Fraction(f.denominator)).isZero()) {
        space.failure = "it returned a denominator that vanishes on the curve";
      }
    }
    if (!space.failure.empty()) {
      failure = space.failure;
    } else if (auto f = equation.solveInSpan(space.basis)) {
      return f;
    } else {
      ++misses;
    }
  }
  refuse("found no solution in " + std::to_string(attempts) +
         " choices of divisor and coordinates, although one exists: " +
         (failure.empty() ? "the spaces from brnoeth.lib hold none" : "brnoeth.lib failed (" + failure + ")"));
}

} // namespace priccati
