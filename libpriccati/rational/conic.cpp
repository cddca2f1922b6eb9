#include "rational/conic.hpp"

#include "core/owned.hpp"
#include "core/tuning.hpp"
#include "polynomial/stoppable.hpp"

namespace priccati::internal {

namespace {

/// n = core root^2, with a squarefree core.
struct Squarefree {
  mpz_class core;
  mpz_class root = 1;
  std::vector<mpz_class> primes;
};

/// Bases and their exponents in turn. The last base may be composite.
QPolys smoothFactors(const mpz_class& n) {
  const auto work = [&] {
    Owned<fmpz_factor_struct> factors(fmpz_factor_init, fmpz_factor_clear);
    fmpz_factor_smooth(factors.get(), Fmpz(n).get(), tuning::conicFactorBits, 0);
    QPolys result;
    for (Index i = 0; i < factors->num; ++i) {
      result.emplace_back(Rational(toGmp(factors->p + i), 1));
      result.emplace_back(Rational(static_cast<Index>(factors->exp[i])));
    }
    return result;
  };
  return mpz_sizeinbase(n.get_mpz_t(), 2) <= 64 ? work() : runStoppably(work);
}

std::optional<Squarefree> squarefreePart(const mpz_class& n) {
  Squarefree result{sgn(n), 1, {}};
  const QPolys factors = smoothFactors(abs(n));
  for (Index i = 0; i < std::ssize(factors); i += 2) {
    const Rational base = factors[i][0];
    const Index exponent = factors[i + 1][0].clamped();
    result.root *= base.pow(exponent / 2).numerator();
    if (exponent % 2 == 0) {
      continue;
    }
    if (mpz_perfect_square_p(base.numerator().get_mpz_t()) != 0) {
      result.root *= sqrt(base.numerator());
    } else if (fmpz_is_probabprime(Fmpz(base.numerator()).get()) == 0) {
      return std::nullopt;
    } else if (std::erase(result.primes, base.numerator()) > 0) { // FLINT may list a prime twice
      result.core /= base.numerator();
      result.root *= base.numerator();
    } else {
      result.core *= base.numerator();
      result.primes.push_back(base.numerator());
    }
  }
  return result;
}

/// The shortest (x, y) for x^2 + |a| y^2 with x = root y mod b, by Gauss's reduction.
std::pair<mpz_class, mpz_class> shortestVector(const mpz_class& a, const mpz_class& b, const mpz_class& root) {
  using Vector = std::pair<mpz_class, mpz_class>;
  const auto dot = [&](const Vector& u, const Vector& v) -> mpz_class {
    return u.first * v.first + abs(a) * u.second * v.second;
  };
  Vector u{root, 1};
  for (Vector v{b, 0};; std::swap(u, v)) {
    const mpz_class q = (Rational(dot(u, v), dot(u, u)) + Rational(1, 2)).floor().numerator();
    v = {v.first - q * u.first, v.second - q * u.second};
    if (dot(v, v) >= dot(u, u)) {
      return u;
    }
  }
}

// If x0^2 - a y0^2 = b t, then b is a norm from Q(sqrt a) exactly if t is, and t is much smaller.
ConicAnswer descend(const Squarefree& a, const Squarefree& b) {
  checkpoint();
  if (a.core != 1 && (abs(a.core) > abs(b.core) || b.core == 1)) {
    ConicAnswer answer = descend(b, a);
    if (answer.point) {
      std::swap((*answer.point)[1], (*answer.point)[2]);
    }
    return answer;
  }
  if (a.core == 1) {
    return {std::array<Rational, 3>{1, 1, 0}, std::nullopt};
  }
  if (a.core < 0 && b.core < 0) {
    return {std::nullopt, 0};
  }
  mpz_class root = 0;
  mpz_class modulus = 1;
  for (const mpz_class& p : b.primes) {
    Fmpz local;
    if (fmpz_sqrtmod(local.get(), Fmpz((a.core % p + p) % p).get(), Fmpz(p).get()) == 0) {
      return {std::nullopt, p};
    }
    mpz_class inverse;
    mpz_invert(inverse.get_mpz_t(), modulus.get_mpz_t(), p.get_mpz_t());
    root += modulus * ((toGmp(local.get()) - root) * inverse % p);
    modulus *= p;
  }
  const auto [x0, y0] = shortestVector(a.core, modulus, root);
  const std::optional<Squarefree> t = squarefreePart((x0 * x0 - a.core * y0 * y0) / b.core);
  ConicAnswer answer = t ? descend(a, *t) : ConicAnswer();
  if (answer.point) {
    const auto [x, y, z] = *answer.point;
    const Rational u(x0, 1);
    const Rational v(y0, 1);
    answer.point = {u * x + Rational(a.core, 1) * v * y, u * y + v * x, Rational(t->core * t->root, 1) * z};
  }
  return answer;
}

} // namespace

ConicAnswer solveConic(const Rational& a, const Rational& b) {
  const std::optional<Squarefree> first = squarefreePart(a.numerator() * a.denominator());
  const std::optional<Squarefree> second = squarefreePart(b.numerator() * b.denominator());
  if (!first || !second) {
    return a < 0 && b < 0 ? ConicAnswer{std::nullopt, 0} : ConicAnswer();
  }
  ConicAnswer answer = descend(*first, *second);
  if (answer.point) {
    auto& [x, y, z] = *answer.point;
    y = y * Rational(a.denominator(), first->root);
    z = z * Rational(b.denominator(), second->root);
    ensure(x * x == a * y * y + b * z * z, "the point lies on the conic");
  }
  return answer;
}

} // namespace priccati::internal
