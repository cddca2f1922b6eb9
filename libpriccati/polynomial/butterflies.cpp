#include "polynomial/butterflies.hpp"

#include <algorithm>

#if defined(__x86_64__) && !defined(PRICCATI_PORTABLE)
#include <immintrin.h>
#define PRICCATI_AVX2 __attribute__((target("avx2")))
#endif

namespace priccati::internal {

namespace {

// Blocks up to this length stay in the first cache, and go level by level.
constexpr Index cachedLength = 4096;

struct Portable {
  static constexpr Index shortestLevel = 2;

  static Word product(Word a, Word root, const Twiddles& t) {
    const Wide full = Wide{a} * root;
    return static_cast<Word>((full + Wide{static_cast<Word>(full) * t.negatedInverse} * t.prime) >> 32U);
  }

  template <bool Forward> static void level(Word* data, Index length, Index block, Index count, const Twiddles& t) {
    const Word twice = 2 * t.prime;
    for (Index k = 0; k < count; ++k, data += length) {
      const Word root = t.roots[block + k];
      for (Index i = 0, j = length / 2; j < length; ++i, ++j) {
        if constexpr (Forward) {
          const Word a = std::min(data[i], data[i] - twice);
          const Word b = product(data[j], root, t);
          data[i] = a + b;
          data[j] = a + twice - b;
        } else {
          const Word sum = data[i] + data[j];
          data[j] = product(data[i] + twice - data[j], root, t);
          data[i] = std::min(sum, sum - twice);
        }
      }
    }
  }

  template <bool Forward>
  static void lastLevels(Word* /*data*/, Index /*block*/, Index /*count*/, const Twiddles& /*t*/) {}
};

#ifdef PRICCATI_AVX2
struct Avx2 {
  static constexpr Index shortestLevel = 16;

  PRICCATI_AVX2 static __m256i load(const Word* at) { return _mm256_loadu_si256(reinterpret_cast<const __m256i*>(at)); }
  PRICCATI_AVX2 static void store(Word* at, __m256i a) { _mm256_storeu_si256(reinterpret_cast<__m256i*>(at), a); }
  PRICCATI_AVX2 static __m256i spread(Word a) { return _mm256_set1_epi32(static_cast<int>(a)); }

  PRICCATI_AVX2 static __m256i product(__m256i a, __m256i root, const Twiddles& t) {
    const __m256i q = spread(t.prime);
    const __m256i inverse = spread(t.negatedInverse);
    __m256i even = _mm256_mul_epu32(a, root);
    __m256i odd = _mm256_mul_epu32(_mm256_srli_epi64(a, 32), _mm256_srli_epi64(root, 32));
    even = _mm256_add_epi64(even, _mm256_mul_epu32(_mm256_mul_epu32(even, inverse), q));
    odd = _mm256_add_epi64(odd, _mm256_mul_epu32(_mm256_mul_epu32(odd, inverse), q));
    return _mm256_or_si256(_mm256_srli_epi64(even, 32), odd);
  }

  template <bool Forward> PRICCATI_AVX2 static void butterfly(__m256i& a, __m256i& b, __m256i root, const Twiddles& t) {
    const __m256i twice = spread(2 * t.prime);
    if constexpr (Forward) {
      const __m256i low = _mm256_min_epu32(a, _mm256_sub_epi32(a, twice));
      const __m256i high = product(b, root, t);
      a = _mm256_add_epi32(low, high);
      b = _mm256_sub_epi32(_mm256_add_epi32(low, twice), high);
    } else {
      const __m256i sum = _mm256_add_epi32(a, b);
      b = product(_mm256_sub_epi32(_mm256_add_epi32(a, twice), b), root, t);
      a = _mm256_min_epu32(sum, _mm256_sub_epi32(sum, twice));
    }
  }

  template <bool Forward>
  PRICCATI_AVX2 static void level(Word* data, Index length, Index block, Index count, Twiddles t) {
    for (Index k = 0; k < count; ++k, data += length) {
      const __m256i root = spread(t.roots[block + k]);
      for (Index i = 0, j = length / 2; j < length; i += 8, j += 8) {
        __m256i a = load(data + i);
        __m256i b = load(data + j);
        butterfly<Forward>(a, b, root, t);
        store(data + i, a);
        store(data + j, b);
      }
    }
  }

  PRICCATI_AVX2 static void exchangeHalves(__m256i& a, __m256i& b) {
    const __m256i low = _mm256_permute2x128_si256(a, b, 0x20);
    b = _mm256_permute2x128_si256(a, b, 0x31);
    a = low;
  }
  PRICCATI_AVX2 static void exchangePairs(__m256i& a, __m256i& b) {
    const __m256i low = _mm256_unpacklo_epi64(a, b);
    b = _mm256_unpackhi_epi64(a, b);
    a = low;
  }
  PRICCATI_AVX2 static void exchangeWords(__m256i& a, __m256i& b) {
    const __m256i low = _mm256_blend_epi32(a, _mm256_slli_epi64(b, 32), 0xAA);
    b = _mm256_blend_epi32(_mm256_srli_epi64(a, 32), b, 0xAA);
    a = low;
  }

  // The levels of length 8, 4 and 2, inside the registers. `block` and `count` refer to blocks of length 8.
  template <bool Forward> PRICCATI_AVX2 static void lastLevels(Word* data, Index block, Index count, Twiddles t) {
    const __m256i byFour = _mm256_setr_epi32(0, 0, 0, 0, 1, 1, 1, 1);
    const __m256i byTwo = _mm256_setr_epi32(0, 0, 1, 1, 2, 2, 3, 3);
    for (Index k = block; k < block + count; k += 2, data += 16) {
      const __m256i first = _mm256_permutevar8x32_epi32(load(t.roots + k), byFour);
      const __m256i second = _mm256_permutevar8x32_epi32(load(t.roots + 2 * k), byTwo);
      const __m256i third = load(t.roots + 4 * k);
      __m256i a = load(data);
      __m256i b = load(data + 8);
      if constexpr (Forward) {
        exchangeHalves(a, b);
        butterfly<true>(a, b, first, t);
        exchangePairs(a, b);
        butterfly<true>(a, b, second, t);
        exchangeWords(a, b);
        butterfly<true>(a, b, third, t);
      } else {
        butterfly<false>(a, b, third, t);
        exchangeWords(a, b);
        butterfly<false>(a, b, second, t);
        exchangePairs(a, b);
        butterfly<false>(a, b, first, t);
        exchangeHalves(a, b);
      }
      store(data, a);
      store(data + 8, b);
    }
  }
};
#else
using Avx2 = Portable;
#endif

template <class Kernel> void forwardBlock(Word* data, Index length, Index block, const Twiddles& t) {
  if (length > cachedLength) {
    Kernel::template level<true>(data, length, block, 1, t);
    forwardBlock<Kernel>(data, length / 2, 2 * block, t);
    forwardBlock<Kernel>(data + length / 2, length / 2, 2 * block + 1, t);
    return;
  }
  for (Index count = 1; length / count >= Kernel::shortestLevel; count *= 2) {
    Kernel::template level<true>(data, length / count, block * count, count, t);
  }
  Kernel::template lastLevels<true>(data, block * (length / 8), length / 8, t);
}

template <class Kernel> void inverseBlock(Word* data, Index length, Index block, const Twiddles& t) {
  if (length > cachedLength) {
    inverseBlock<Kernel>(data, length / 2, 2 * block, t);
    inverseBlock<Kernel>(data + length / 2, length / 2, 2 * block + 1, t);
    Kernel::template level<false>(data, length, block, 1, t);
    return;
  }
  Kernel::template lastLevels<false>(data, block * (length / 8), length / 8, t);
  for (Index count = length / Kernel::shortestLevel; count >= 1; count /= 2) {
    Kernel::template level<false>(data, length / count, block * count, count, t);
  }
}

} // namespace

Instructions bestInstructions() {
#ifdef PRICCATI_AVX2
  if (__builtin_cpu_supports("avx2")) {
    return Instructions::Avx2;
  }
#endif
  return Instructions::Portable;
}

void forwardTransform(Word* data, Index length, const Twiddles& twiddles, Instructions instructions) {
  (instructions == Instructions::Avx2 ? forwardBlock<Avx2> : forwardBlock<Portable>)(data, length, 0, twiddles);
}

void inverseTransform(Word* data, Index length, const Twiddles& twiddles, Instructions instructions) {
  (instructions == Instructions::Avx2 ? inverseBlock<Avx2> : inverseBlock<Portable>)(data, length, 0, twiddles);
}

} // namespace priccati::internal
