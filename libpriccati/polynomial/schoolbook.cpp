#include "polynomial/schoolbook.hpp"

#include <algorithm>
#include <array>

#if defined(__x86_64__) && !defined(PRICCATI_PORTABLE)
#include <immintrin.h>
#define PRICCATI_AVX2 __attribute__((target("avx2")))
#endif

namespace priccati::internal {

namespace {

constexpr Index block = 32;
constexpr Index piece = 512;

/// sums[k] = the sum of a[i] b[k - i], for k < block. `overflow` is 0 where the sums cannot pass 64 bits.
void portableBlock(Wide* sums, std::span<const Word> a, const Word* b, Wide overflow) {
  std::fill_n(sums, block, 0);
  for (const Word c : a) {
    for (Index k = 0; k < block; ++k) {
      sums[k] += Wide{c} * b[k];
      sums[k] -= (sums[k] >> 63U) * overflow;
    }
    --b;
  }
}

#ifdef PRICCATI_AVX2
// A product takes the even words of a register, so a load that starts one word later gives the odd coefficients.
template <bool Folds> PRICCATI_AVX2 void avx2Block(Wide* sums, std::span<const Word> a, const Word* b, Wide overflow) {
  constexpr Index registers = block / 4;
  __m256i lanes[registers] = {}; // NOLINT(modernize-avoid-c-arrays): a template argument would lose the alignment
  const __m256i excess = _mm256_set1_epi64x(static_cast<long long>(overflow));
  for (const Word c : a) {
    const __m256i factor = _mm256_set1_epi32(static_cast<int>(c));
#pragma GCC unroll 8
    for (Index r = 0; r < registers; ++r) {
      const __m256i words = _mm256_loadu_si256(reinterpret_cast<const __m256i*>(b + r / 2 * 8 + r % 2));
      lanes[r] = _mm256_add_epi64(lanes[r], _mm256_mul_epu32(words, factor));
      if constexpr (Folds) {
        lanes[r] =
            _mm256_sub_epi64(lanes[r], _mm256_and_si256(_mm256_cmpgt_epi64(_mm256_setzero_si256(), lanes[r]), excess));
      }
    }
    --b;
  }
#pragma GCC unroll 4
  for (Index r = 0; r < registers; r += 2) {
    const __m256i low = _mm256_unpacklo_epi64(lanes[r], lanes[r + 1]);
    const __m256i high = _mm256_unpackhi_epi64(lanes[r], lanes[r + 1]);
    _mm256_storeu_si256(reinterpret_cast<__m256i*>(sums + 4 * r), _mm256_permute2x128_si256(low, high, 0x20));
    _mm256_storeu_si256(reinterpret_cast<__m256i*>(sums + 4 * r + 4), _mm256_permute2x128_si256(low, high, 0x31));
  }
}
#endif

auto kernelFor([[maybe_unused]] Instructions instructions, [[maybe_unused]] bool folds) {
#ifdef PRICCATI_AVX2
  if (instructions != Instructions::Portable) {
    return folds ? avx2Block<true> : avx2Block<false>;
  }
#endif
  return portableBlock;
}

} // namespace

Words convolvePlain(const Modulus& p, std::span<const Word> a, std::span<const Word> b, Instructions instructions) {
  const Index left = std::ssize(a);
  const Index right = std::ssize(b);
  const Index length = left + right - 1;
  const bool folds = left > p.safeTerms();
  const auto kernel = kernelFor(instructions, folds);
  Words padded(right + 2 * block + 1);
  std::ranges::copy(b, padded.begin() + block);
  Words product(length);
  std::array<Wide, piece> sums; // each block is written before it is read
  for (Index start = 0; start < length; start += piece) {
    const Index count = std::min(piece, length - start);
    for (Index first = start; first < start + count; first += block) {
      const Index from = std::max<Index>(first - right + 1, 0);
      const Index to = std::min(left, first + block);
      kernel(&sums[first - start], a.subspan(from, to - from), &padded[block + first - from], folds ? p.overflow() : 0);
    }
    p.collect(&product[start], sums.data(), count);
  }
  return product;
}

} // namespace priccati::internal
