// Arithmetic modulo a prime below 2^31, on single words and on arrays of them.
//
// The array functions are the hot loops of the library. On x86-64 each is compiled twice, and the loader picks the
// AVX2 version where the processor has it.
#pragma once

#include <cstdint>
#include <vector>

#include "core/context.hpp"
#include "core/power.hpp"
#include "core/recycling.hpp"

namespace priccati::internal {

using Word = std::uint32_t;
using Words = std::vector<Word, Recycling<Word>>;
/// A sum of products whose reduction is delayed. It is kept below 2^63.
using Wide = std::uint64_t;

class Modulus {
public:
  explicit Modulus(Word prime);

  Word prime() const { return prime_; }
  /// How many products fit into 64 bits, and what to take from a longer sum whenever it passes 2^63.
  Index safeTerms() const { return safeTerms_; }
  Wide overflow() const { return overflow_; }

  Word reduce(Wide a) const {
    const auto quotient = static_cast<Wide>((static_cast<__uint128_t>(a) * reciprocal_) >> 64U);
    const auto rest = static_cast<Word>(a - quotient * prime_);
    return rest >= prime_ ? rest - prime_ : rest;
  }
  Word fromInteger(std::int64_t a) const {
    return a < 0 ? neg(reduce(-static_cast<Wide>(a))) : reduce(static_cast<Wide>(a));
  }
  Word add(Word a, Word b) const { return a + b >= prime_ ? a + b - prime_ : a + b; }

  Word neg(Word a) const { return a == 0 ? 0 : prime_ - a; }
  Word mul(Word a, Word b) const { return reduce(Wide{a} * b); }
  Word pow(Word a, std::uint64_t exponent) const;
  Word inverse(Word a) const;

  /// 0!, ..., (count - 1)! and their inverses, for count <= p.
  Words factorials(Index count) const;
  Words inverseFactorials(Index count) const;
  /// The inverses of first, ..., first + count - 1, none of them 0 mod p.
  Words inverses(Index first, Index count) const;

  /// out += a and out -= a. The arrays may overlap if `a` lies after `out`.
  void addTo(Word* out, const Word* a, Index count) const;
  void subFrom(Word* out, const Word* a, Index count) const;
  /// out = c a and out += c a. Here `a` need not be reduced.
  void scale(Word* out, const Word* a, Word c, Index count) const;
  void addScaled(Word* out, const Word* a, Word c, Index count) const;
  /// out = a b, entry by entry.
  void multiply(Word* out, const Word* a, const Word* b, Index count) const;
  Word dot(const Word* a, const Word* b, Index count) const;
  /// sums += a b and sums += c a, entry by entry.
  void accumulate(Wide* sums, const Word* a, const Word* b, Index count) const;
  void accumulateScaled(Wide* sums, const Word* a, Word c, Index count) const;
  /// Reduces the sums into `out`, and clears them.
  void collect(Word* out, Wide* sums, Index count) const;

private:
  /// floor(c 2^32 / p).
  Word shoupFactor(Word c) const {
    const auto quotient = static_cast<Word>((static_cast<__uint128_t>(Wide{c} << 32U) * reciprocal_) >> 64U);
    return quotient + (0U - quotient * prime_ >= prime_ ? 1 : 0);
  }

  Word prime_;
  Wide reciprocal_;
  Wide overflow_; // the largest multiple of p up to 2^63
  Word radix_;    // 2^32 mod p
  Word radixFactor_;
  Word oneFactor_;
  Index safeTerms_;
};

} // namespace priccati::internal
