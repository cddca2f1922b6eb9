// Arithmetic modulo a prime below 2^31, on single words and on arrays of them.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/context.hpp"
#include "core/power.hpp"
#include "core/recycling.hpp"
#include "kernel/choice.hpp"

namespace priccati::internal {

using Words = std::vector<Word, Recycling<Word>>;

class Modulus {
public:
  explicit Modulus(Word prime, const Kernels& kernels = bestKernels());

  Word prime() const { return prime_; }
  const Kernels& kernels() const { return *kernels_; }
  /// Reduces a sum and multiplies it by c.
  Reducer reducerTimes(Word c) const;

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
  /// Replaces each entry by its inverse, at the cost of three products. A 0 stays.
  void invertAll(std::span<Word> entries) const;

  /// out += a and out -= a. The arrays may overlap if `a` lies after `out`.
  void addTo(Word* out, const Word* a, Index count) const { kernels_->add(out, a, prime_, count); }
  void subFrom(Word* out, const Word* a, Index count) const { kernels_->subtract(out, a, prime_, count); }
  /// out = c a and out += c a. Here `a` need not be reduced.
  void scale(Word* out, const Word* a, Word c, Index count) const {
    kernels_->scale(out, a, factorOf(c), prime_, count);
  }
  void addScaled(Word* out, const Word* a, Word c, Index count) const {
    if (c != 0) {
      kernels_->addScaled(out, a, factorOf(c), prime_, count);
    }
  }
  /// out = a b, entry by entry.
  void multiply(Word* out, const Word* a, const Word* b, Index count) const {
    kernels_->multiply(out, a, b, reducer_, count);
  }
  Word dot(const Word* a, const Word* b, Index count) const;
  /// out = the sum of weights[k] times the row that starts at rows[k stride], summed in registers.
  void combine(Word* out, std::span<const Word> weights, const Word* rows, Index stride, Index count) const {
    kernels_->combine(out, weights.data(), std::ssize(weights), rows, stride, reducer_, count);
  }
  /// The same for these terms, where the rows follow each other.
  void combine(Word* out, const Word* weights, std::span<const SparseTerm> terms, const Word* rows, Index count) const {
    kernels_->combineSparse(out, weights, terms.data(), std::ssize(terms), rows, reducer_, count);
  }
  /// sums += a b and sums += c a, entry by entry. The sums stay below 2^63.
  void accumulate(Wide* sums, const Word* a, const Word* b, Index count) const {
    kernels_->accumulate(sums, a, b, reducer_.overflow, count);
  }
  void accumulateScaled(Wide* sums, const Word* a, Word c, Index count) const {
    if (c != 0) {
      kernels_->accumulateScaled(sums, a, c, reducer_.overflow, count);
    }
  }
  /// Reduces the sums into `out`, and clears them.
  void collect(Word* out, Wide* sums, Index count) const { kernels_->collect(out, sums, reducer_, count); }

private:
  Factor factorOf(Word c) const {
    const auto quotient = static_cast<Word>((static_cast<__uint128_t>(Wide{c} << 32U) * reciprocal_) >> 64U);
    return {c, quotient + (0U - quotient * prime_ >= prime_ ? 1 : 0)};
  }

  Word prime_;
  Wide reciprocal_;
  Reducer reducer_;
  const Kernels* kernels_;
};

} // namespace priccati::internal
