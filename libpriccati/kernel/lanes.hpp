// Modular arithmetic on the words of one vector register.
#pragma once

#include "kernel/kernels.hpp"

#include <utility>

#ifdef __AVX2__
#include <immintrin.h>
#elif defined(__SSE2__)
#include <emmintrin.h>
#endif

static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "the even lane must be the low half of a sum");

namespace priccati::internal {

template <class T, Index Bytes> struct VectorOf {
  typedef T Type __attribute__((vector_size(Bytes))); // NOLINT(modernize-use-using): an alias would drop the attribute
};

/// `Isa` is a type of the including file alone, and its `width` is the most words in a register.
template <class Isa, Index Width = Isa::width> struct Lanes {
  static constexpr Index width = Width;
  using V = typename VectorOf<Word, 4 * Width>::Type;
  /// Half as many sums.
  using U = typename VectorOf<Wide, 4 * Width>::Type;
  using Signed = typename VectorOf<std::int64_t, 4 * Width>::Type;

  static V load(const void* at) {
    V a;
    __builtin_memcpy(&a, at, sizeof a);
    return a;
  }
  static void store(void* at, V a) { __builtin_memcpy(at, &a, sizeof a); }
  static V spread(Word a) { return V{} + a; }

  /// Lane i comes from lane `Source(i)` of a and b end to end.
  template <auto Source> static V shuffle(V a, V b) { return shuffle<Source>(a, b, std::make_index_sequence<Width>()); }
  static V odds(V a) {
    return shuffle<[](Index i) { return i | 1; }>(a, a);
  }
  static V blend(V even, V odd) {
    return shuffle<[](Index i) { return i + i % 2 * Width; }>(even, odd);
  }
  /// The halves of the sums, for the even and for the odd lanes.
  static V highs(U even, U odd) {
#ifdef __AVX512F__
    if constexpr (Width == 16) {
      return V(_mm512_mask_shuffle_epi32(__m512i(odd), 0x5555, __m512i(even), _MM_PERM_DDBB));
    }
#endif
    return blend(odds(V(even)), V(odd));
  }
  static V lows(U even, U odd) { return blend(V(even), V(odd << 32U)); }
  /// The same for the sums in a and b end to end. Clang 20 rejects these shuffles inside a generic lambda.
  static V highsInOrder(V a, V b) {
    return shuffle<[](Index i) { return 2 * i + 1; }>(a, b);
  }
  static V lowsInOrder(V a, V b) {
    return shuffle<[](Index i) { return 2 * i; }>(a, b);
  }

  static U evenProducts(V a, V b) {
#ifdef __AVX512F__
    if constexpr (Width == 16) {
      return U(_mm512_maskz_mul_epu32(0xFF, __m512i(a), __m512i(b)));
    }
#endif
#ifdef __AVX2__
    if constexpr (Width == 8) {
      return U(_mm256_mul_epu32(__m256i(a), __m256i(b)));
    }
#endif
#ifdef __SSE2__
    if constexpr (Width == 4) {
      return U(_mm_mul_epu32(__m128i(a), __m128i(b)));
    }
#endif
    return (U(a) & 0xFFFFFFFFU) * (U(b) & 0xFFFFFFFFU);
  }
  static U oddProducts(V a, V b) { return evenProducts(odds(a), odds(b)); }
  /// Half a register of words, each in the place of a sum.
  static V widen(const Word* at) {
#ifdef __AVX2__
    if constexpr (Width == 8) {
      return V(_mm256_cvtepu32_epi64(_mm_loadu_si128(reinterpret_cast<const __m128i*>(at))));
    }
#endif
    typename VectorOf<Word, 2 * Width>::Type half;
    __builtin_memcpy(&half, at, sizeof half);
    return V(__builtin_convertvector(half, U));
  }

  /// From below 2p to below p. GCC does not see the minimum in the general form.
  static V fold(V a, V p) {
#ifdef __AVX512F__
    if constexpr (Width == 16) {
      return V(_mm512_maskz_min_epu32(0xFFFF, __m512i(a), __m512i(a - p)));
    }
#endif
#ifdef __AVX2__
    if constexpr (Width == 8) {
      return V(_mm256_min_epu32(__m256i(a), __m256i(a - p)));
    }
#endif
    return a < p ? a : a - p;
  }
  static U fold(U sum, Wide overflow) { return sum - (U(Signed(sum) < 0) & overflow); }
  /// Shoup's product, below 2p, for any word a.
  static V times(V a, V c, V quotient, V p) {
    return a * c - highs(evenProducts(a, quotient), oddProducts(a, quotient)) * p;
  }
  static V times(V a, Factor c, V p) { return fold(times(a, spread(c.value), spread(c.quotient), p), p); }
  static V reduce(V high, V low, const Reducer& reducer) {
    const V p = spread(reducer.prime);
    return fold(times(high, reducer.high, p) + times(low, reducer.low, p), p);
  }
  static V reduce(U even, U odd, const Reducer& reducer) { return reduce(highs(even, odd), lows(even, odd), reducer); }

private:
  template <auto Source, std::size_t... I> static V shuffle(V a, V b, std::index_sequence<I...> /*lanes*/) {
#if __has_builtin(__builtin_shufflevector)
    return __builtin_shufflevector(a, b, Source(I)...);
#else
    return __builtin_shuffle(a, b, V{Source(I)...});
#endif
  }
};

/// The same on one word, for the end of an array.
template <class Isa> struct Lanes<Isa, 1> {
  static constexpr Index width = 1;
  using V = Word;
  using U = Wide;

  static V load(const Word* at) { return *at; }
  static void store(Word* at, V a) { *at = a; }
  static V spread(Word a) { return a; }
  static U evenProducts(V a, V b) { return U{a} * b; }
  static U oddProducts(V /*a*/, V /*b*/) { return 0; }
  static V fold(V a, V p) { return a < a - p ? a : a - p; }
  static U fold(U sum, Wide overflow) { return sum - (sum >> 63U) * overflow; }
  static V times(V a, Factor c, V p) { return fold(a * c.value - static_cast<V>(U{a} * c.quotient >> 32U) * p, p); }
  static V reduce(U sum, U /*odd*/, const Reducer& reducer) {
    const V p = reducer.prime;
    return fold(times(static_cast<V>(sum >> 32U), reducer.high, p) + times(static_cast<V>(sum), reducer.low, p), p);
  }
};

/// Calls `step(lanes, i)` along an array: in whole registers, then in shorter ones, then word by word.
template <class Isa, Index Width = Isa::width, class Step> void along(Index count, Step step, Index i = 0) {
  for (; i + Width <= count; i += Width) {
    step(Lanes<Isa, Width>(), i);
  }
  if constexpr (Width > 1) {
    along<Isa, (Width > 4 ? Width / 2 : 1)>(count, step, i);
  }
}

} // namespace priccati::internal
