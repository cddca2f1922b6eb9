#include "field/modulus.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <utility>

namespace priccati::internal {

Modulus::Modulus(Word prime, const Kernels& kernels)
    : prime_(prime), reciprocal_(std::numeric_limits<Wide>::max() / prime), reducer_(reducerTimes(1)),
      kernels_(&kernels) {}

Reducer Modulus::reducerTimes(Word c) const {
  constexpr Wide half = Wide{1} << 63U;
  return {prime_, factorOf(reduce(Wide{c} << 32U)), factorOf(c), half - reduce(half),
          static_cast<Index>(half / (Wide{prime_} * prime_))};
}

Word Modulus::pow(Word a, std::uint64_t exponent) const {
  return power(a, exponent, Word{1}, [this](Word u, Word v) { return mul(u, v); });
}

Word Modulus::inverse(Word a) const {
  ensure(a != 0, "no division by zero");
  Word b = prime_;
  std::int64_t u = 1;
  std::int64_t v = 0;
  while (a > 1) {
    v = std::exchange(u, v - b / a * u);
    b = std::exchange(a, b % a);
  }
  return static_cast<Word>(u < 0 ? u + prime_ : u);
}

Words Modulus::factorials(Index count) const {
  Words result(count, 1);
  for (Index i = 2; i < count; ++i) {
    result[i] = mul(result[i - 1], static_cast<Word>(i));
  }
  return result;
}

Words Modulus::inverseFactorials(Index count) const {
  Words result = factorials(count);
  if (count > 0) {
    result.back() = inverse(result.back());
  }
  for (Index i = count - 1; i > 0; --i) {
    result[i - 1] = mul(result[i], static_cast<Word>(i));
  }
  return result;
}

Words Modulus::inverses(Index first, Index count) const {
  Words result(count);
  std::iota(result.begin(), result.end(), static_cast<Word>(first));
  invertAll(result);
  return result;
}

// Montgomery's trick, with one running product in each column of a table, so that whole rows are multiplied.
void Modulus::invertAll(std::span<Word> entries) const {
  const Index count = std::ssize(entries);
  const Index width = count < 256 ? 1 : 32;
  Words factors(entries.begin(), entries.end());
  std::ranges::replace(factors, 0, 1);
  factors.resize((count + width - 1) / width * width, 1);
  Words products(factors.size() + width, 1);
  for (Index at = 0; at < count; at += width) {
    multiply(&products[at + width], &products[at], &factors[at], width);
  }
  Word* running = &products[factors.size()];
  std::transform(running, running + width, running, [&](Word a) { return inverse(a); });
  for (Index at = std::ssize(factors) - width; at >= 0; at -= width) {
    multiply(&products[at], &products[at], running, width);
    multiply(running, running, &factors[at], width);
  }
  std::transform(entries.begin(), entries.end(), products.begin(), entries.begin(),
                 [](Word a, Word b) { return a == 0 ? 0 : b; });
}

Word Modulus::dot(const Word* a, const Word* b, Index count) const {
  if (count <= 2 * reducer_.run) {
    return reduce(kernels_->dot(a, b, nullptr, count));
  }
  Wide high = 0;
  const Wide wrapped = kernels_->dot(a, b, &high, count);
  return reduce(Wide{reduce(high)} * reducer_.high.value + (wrapped - (high << 32U)));
}

} // namespace priccati::internal
