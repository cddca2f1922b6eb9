#include "field/modulus.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#if defined(__x86_64__) && defined(__GNUC__) && !defined(__clang__) && !defined(PRICCATI_PORTABLE)
#define PRICCATI_VECTORISED __attribute__((target_clones("avx2", "default")))
#else
#define PRICCATI_VECTORISED
#endif

namespace priccati::internal {

namespace {

inline Word reduceOnce(Word a, Word p) { return std::min(a, a - p); }

// Shoup's product: `factor` is floor(c 2^32 / p), and `a` is any word.
inline Word shoupProduct(Word a, Word c, Word factor, Word p) {
  const auto quotient = static_cast<Word>((Wide{a} * factor) >> 32U);
  return reduceOnce(a * c - quotient * p, p);
}

inline Wide fold(Wide sum, Wide overflow) { return static_cast<std::int64_t>(sum) < 0 ? sum - overflow : sum; }

struct Reducer {
  Word p, radix, radixFactor, oneFactor;
  Word operator()(Wide a) const {
    return reduceOnce(shoupProduct(static_cast<Word>(a >> 32U), radix, radixFactor, p) +
                          shoupProduct(static_cast<Word>(a), 1, oneFactor, p),
                      p);
  }
};

PRICCATI_VECTORISED void addLoop(Word* out, const Word* a, Word p, Index count) {
  for (Index i = 0; i < count; ++i) {
    out[i] = reduceOnce(out[i] + a[i], p);
  }
}

PRICCATI_VECTORISED void subLoop(Word* out, const Word* a, Word p, Index count) {
  for (Index i = 0; i < count; ++i) {
    out[i] = reduceOnce(out[i] + p - a[i], p);
  }
}

PRICCATI_VECTORISED void scaleLoop(Word* out, const Word* a, Word c, Word factor, Word p, Index count) {
  for (Index i = 0; i < count; ++i) {
    out[i] = shoupProduct(a[i], c, factor, p);
  }
}

PRICCATI_VECTORISED void addScaledLoop(Word* out, const Word* a, Word c, Word factor, Word p, Index count) {
  for (Index i = 0; i < count; ++i) {
    out[i] = reduceOnce(out[i] + shoupProduct(a[i], c, factor, p), p);
  }
}

PRICCATI_VECTORISED void multiplyLoop(Word* out, const Word* a, const Word* b, Reducer reducer, Index count) {
  for (Index i = 0; i < count; ++i) {
    out[i] = reducer(Wide{a[i]} * b[i]);
  }
}

PRICCATI_VECTORISED Wide shortDotLoop(const Word* a, const Word* b, Index count) {
  Wide sum = 0;
  for (Index i = 0; i < count; ++i) {
    sum += Wide{a[i]} * b[i];
  }
  return sum;
}

// The sums of the high and of the low halves of the products.
PRICCATI_VECTORISED std::pair<Wide, Wide> longDotLoop(const Word* a, const Word* b, Index count) {
  Wide wrapped = 0;
  Wide high = 0;
  for (Index i = 0; i < count; ++i) {
    const Wide product = Wide{a[i]} * b[i];
    wrapped += product;
    high += product >> 32U;
  }
  return {high, wrapped - (high << 32U)};
}

PRICCATI_VECTORISED void accumulateLoop(Wide* sums, const Word* a, const Word* b, Wide overflow, Index count) {
  for (Index i = 0; i < count; ++i) {
    sums[i] = fold(sums[i] + Wide{a[i]} * b[i], overflow);
  }
}

PRICCATI_VECTORISED void accumulateScaledLoop(Wide* sums, const Word* a, Word c, Wide overflow, Index count) {
  for (Index i = 0; i < count; ++i) {
    sums[i] = fold(sums[i] + Wide{a[i]} * c, overflow);
  }
}

PRICCATI_VECTORISED void collectLoop(Word* out, Wide* sums, Reducer reducer, Index count) {
  for (Index i = 0; i < count; ++i) {
    out[i] = reducer(sums[i]);
    sums[i] = 0;
  }
}

constexpr Wide widest = std::numeric_limits<Wide>::max();

} // namespace

Modulus::Modulus(Word prime)
    : prime_(prime), reciprocal_(widest / prime), overflow_((Wide{1} << 63U) / prime * prime),
      radix_(static_cast<Word>((Wide{1} << 32U) % prime)), radixFactor_(shoupFactor(radix_)),
      oneFactor_(shoupFactor(1)), safeTerms_(static_cast<Index>(widest / (Wide{prime} * prime))) {}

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
  Word product = 1;
  for (Index i = 0; i < count; ++i) {
    result[i] = product;
    product = mul(product, static_cast<Word>(first + i));
  }
  product = inverse(product);
  for (Index i = count - 1; i >= 0; --i) {
    result[i] = mul(result[i], product);
    product = mul(product, static_cast<Word>(first + i));
  }
  return result;
}

void Modulus::addTo(Word* out, const Word* a, Index count) const { addLoop(out, a, prime_, count); }

void Modulus::subFrom(Word* out, const Word* a, Index count) const { subLoop(out, a, prime_, count); }

void Modulus::scale(Word* out, const Word* a, Word c, Index count) const {
  scaleLoop(out, a, c, shoupFactor(c), prime_, count);
}

void Modulus::addScaled(Word* out, const Word* a, Word c, Index count) const {
  if (c != 0) {
    addScaledLoop(out, a, c, shoupFactor(c), prime_, count);
  }
}

void Modulus::multiply(Word* out, const Word* a, const Word* b, Index count) const {
  multiplyLoop(out, a, b, {prime_, radix_, radixFactor_, oneFactor_}, count);
}

Word Modulus::dot(const Word* a, const Word* b, Index count) const {
  if (count <= safeTerms_) {
    return reduce(shortDotLoop(a, b, count));
  }
  const auto [high, low] = longDotLoop(a, b, count);
  return reduce(Wide{reduce(high)} * radix_ + low);
}

void Modulus::accumulate(Wide* sums, const Word* a, const Word* b, Index count) const {
  accumulateLoop(sums, a, b, overflow_, count);
}

void Modulus::accumulateScaled(Wide* sums, const Word* a, Word c, Index count) const {
  if (c != 0) {
    accumulateScaledLoop(sums, a, c, overflow_, count);
  }
}

void Modulus::collect(Word* out, Wide* sums, Index count) const {
  collectLoop(out, sums, {prime_, radix_, radixFactor_, oneFactor_}, count);
}

} // namespace priccati::internal
