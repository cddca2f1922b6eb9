#include "polynomial/pointwise.hpp"

#include <algorithm>
#include <array>

#if defined(__x86_64__) && !defined(PRICCATI_PORTABLE)
#include <immintrin.h>
#define PRICCATI_AVX2 __attribute__((target("avx2")))
#endif

namespace priccati::internal {

namespace {

constexpr Index lanes = 16;
/// So many products of 60 bits can join a sum of 63.
constexpr Index run = 8;

// Each kernel takes one row and two columns that follow each other, and writes the 2 x 16 sums.
void portablePair(Wide* sums, const Word* row, const Word* columns, Index inner, Wide overflow) {
  std::fill_n(sums, 2 * lanes, 0);
  for (Index k = 0; k < inner * lanes; k += lanes) {
    for (Index at = 0; at < 2 * lanes; ++at) {
      sums[at] += Wide{row[k + at % lanes]} * columns[at / lanes * inner * lanes + k + at % lanes];
      sums[at] -= (sums[at] >> 63U) * overflow;
    }
  }
}

#ifdef PRICCATI_AVX2
PRICCATI_AVX2 void avx2Pair(Wide* sums, const Word* row, const Word* columns, Index inner, Wide overflow) {
  __m256i parts[8] = {}; // NOLINT(modernize-avoid-c-arrays): a template argument would lose the alignment
  const __m256i excess = _mm256_set1_epi64x(static_cast<long long>(overflow));
  for (Index start = 0; start < inner; start += run) {
    for (Index k = start * lanes; k < std::min(start + run, inner) * lanes; k += lanes) {
#pragma GCC unroll 4
      for (Index r = 0; r < 4; ++r) {
        const __m256i a = _mm256_loadu_si256(reinterpret_cast<const __m256i*>(row + k + r % 2 * 8));
        const __m256i b =
            _mm256_loadu_si256(reinterpret_cast<const __m256i*>(columns + r / 2 * inner * lanes + k + r % 2 * 8));
        parts[2 * r] = _mm256_add_epi64(parts[2 * r], _mm256_mul_epu32(a, b));
        parts[2 * r + 1] =
            _mm256_add_epi64(parts[2 * r + 1], _mm256_mul_epu32(_mm256_srli_epi64(a, 32), _mm256_srli_epi64(b, 32)));
      }
    }
#pragma GCC unroll 8
    for (__m256i& part : parts) {
      part = _mm256_sub_epi64(part, _mm256_and_si256(_mm256_cmpgt_epi64(_mm256_setzero_si256(), part), excess));
    }
  }
#pragma GCC unroll 4
  for (Index r = 0; r < 8; r += 2) {
    const __m256i low = _mm256_unpacklo_epi64(parts[r], parts[r + 1]);
    const __m256i high = _mm256_unpackhi_epi64(parts[r], parts[r + 1]);
    _mm256_storeu_si256(reinterpret_cast<__m256i*>(sums + 4 * r), _mm256_permute2x128_si256(low, high, 0x20));
    _mm256_storeu_si256(reinterpret_cast<__m256i*>(sums + 4 * r + 4), _mm256_permute2x128_si256(low, high, 0x31));
  }
}
#endif

auto kernelFor([[maybe_unused]] Instructions instructions) {
#ifdef PRICCATI_AVX2
  if (instructions != Instructions::Portable) {
    return avx2Pair;
  }
#endif
  return portablePair;
}

} // namespace

void multiplyPointwise(const Modulus& q, std::span<const Words> left, std::span<const Words> right, Index inner,
                       std::span<Words> result, Index first, Index count, Instructions instructions) {
  const Index columns = std::ssize(right) / inner;
  const Index evenColumns = columns + columns % 2;
  const auto kernel = kernelFor(instructions);
  Words row(inner * lanes);
  Words transposed(evenColumns * inner * lanes);
  Words reduced(evenColumns * lanes);
  std::vector<Wide> sums(evenColumns * lanes);
  for (Index at = first; at < first + count; at += lanes) {
    const auto gather = [at](const Words& entry, Word* out) {
      if (entry.empty()) {
        std::fill_n(out, lanes, 0);
      } else {
        std::copy_n(&entry[at], lanes, out);
      }
    };
    for (Index k = 0; k < inner; ++k) {
      for (Index j = 0; j < columns; ++j) {
        gather(right[k * columns + j], &transposed[(j * inner + k) * lanes]);
      }
    }
    for (Index i = 0; i < std::ssize(left) / inner; ++i) {
      checkpoint();
      for (Index k = 0; k < inner; ++k) {
        gather(left[i * inner + k], &row[k * lanes]);
      }
      for (Index j = 0; j < columns; j += 2) {
        kernel(&sums[j * lanes], row.data(), &transposed[j * inner * lanes], inner, q.overflow());
      }
      q.collect(reduced.data(), sums.data(), columns * lanes);
      for (Index j = 0; j < columns; ++j) {
        std::copy_n(&reduced[j * lanes], lanes, &result[i * columns + j][at]);
      }
    }
  }
}

} // namespace priccati::internal
