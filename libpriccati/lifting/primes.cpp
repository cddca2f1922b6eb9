#include "lifting/primes.hpp"

#include "core/flint.hpp"

namespace priccati::internal {

Field primeAt(Index k) {
  thread_local std::vector<Word> primes;
  thread_local Word step = Word{1} << 27U;
  thread_local Word candidate = (Word{1} << 30U) - step + 1;
  while (std::ssize(primes) <= k) {
    if (candidate < Word{1} << 28U) {
      step /= 2;
      candidate = (Word{1} << 30U) - step + 1;
    }
    if (n_is_prime(candidate) != 0) {
      primes.push_back(candidate);
    }
    candidate -= 2 * step;
  }
  return Field(primes[k]);
}

// Cantor and Zassenhaus, with the shifts 0, 1, 2, ... FLINT's version may call GMP.
std::optional<Element> someRoot(const Poly& f) {
  const Field& field = f.field();
  const Poly x = Poly::x(field);
  Poly split = f.degree() <= 1 ? f.monic() : gcd(powMod(x, field.characteristic(), f) - x, f);
  for (Index shift = 0; split.degree() > 1; ++shift) {
    const Poly part = gcd(powMod(x + Poly(field(shift)), field.characteristic() / 2, split) - Poly::one(field), split);
    split = part.degree() > 0 ? part : split;
  }
  return split.degree() == 1 ? std::optional(-split[0]) : std::nullopt;
}

} // namespace priccati::internal
