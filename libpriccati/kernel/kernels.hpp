// The hot loops of the library. They are written once, for vectors of any width, and compiled for each instruction set.
//
// The files that are compiled for a wider set than the rest must share no inline function with it, since the linker
// could pick their copy. So the loops use nothing of the standard library, and are templates over a local type.
#pragma once

#include <cstddef>
#include <cstdint>

namespace priccati::internal {

using Index = std::ptrdiff_t;
using Word = std::uint32_t;
/// A sum of products whose reduction is delayed.
using Wide = std::uint64_t;

/// A constant c modulo p, with floor(c 2^32 / p) for Shoup's product.
struct Factor {
  Word value;
  Word quotient;
};

/// Takes a sum h 2^32 + l to h high + l low modulo the prime, which is below 2^31.
struct Reducer {
  Word prime;
  Factor high;
  Factor low;
  /// The largest multiple of the prime up to 2^63. A sum that passes 2^63 loses it, and has room for `run` products.
  Wide overflow;
  Index run;
};

/// For a transform modulo a prime q < 2^30. Block k of any level is x^n - r^2, and splits by r = roots[k].
struct Twiddles {
  Word prime;
  const Word* roots;
  const Word* quotients;
};

/// One term of a sparse combination, by the numbers of its row and its weight.
struct SparseTerm {
  std::uint32_t row;
  std::uint32_t weight;
};

constexpr Index shortestTransform = 64;
/// The words of the widest register, and so the frequencies that `pairOfSums` takes at a time.
constexpr Index gatheredWords = 16;

struct Kernels {
  const char* name;

  // The array functions of `Modulus`.
  void (*add)(Word* out, const Word* a, Word p, Index count);
  void (*subtract)(Word* out, const Word* a, Word p, Index count);
  void (*scale)(Word* out, const Word* a, Factor c, Word p, Index count);
  void (*addScaled)(Word* out, const Word* a, Factor c, Word p, Index count);
  void (*multiply)(Word* out, const Word* a, const Word* b, const Reducer& reducer, Index count);
  /// Modulo 2^64. If `high` is not null, it gets the sum of the high halves.
  Wide (*dot)(const Word* a, const Word* b, Wide* high, Index count);
  void (*accumulate)(Wide* sums, const Word* a, const Word* b, Wide overflow, Index count);
  void (*accumulateScaled)(Wide* sums, const Word* a, Word c, Wide overflow, Index count);
  void (*collect)(Word* out, Wide* sums, const Reducer& reducer, Index count);
  void (*combine)(Word* out, const Word* weights, Index terms, const Word* rows, Index stride, const Reducer& reducer,
                  Index count);
  void (*combineSparse)(Word* out, const Word* weights, const SparseTerm* terms, Index termCount, const Word* rows,
                        const Reducer& reducer, Index count);
  /// out = (c[0] out + c[1] a + c[2] b) / 2^32, for an odd p and a count that `gatheredWords` divides.
  void (*euclideanStep)(Word* out, const Word* a, const Word* b, const Word* c, Word p, Index count);

  /// From entries below 4q to entries below q, in an order that only `inverse` knows.
  void (*forward)(Word* data, Index length, Index block, Twiddles twiddles);
  /// Takes the inverse roots, and multiplies by the length. It takes and leaves entries below 2q.
  void (*inverse)(Word* data, Index length, Index block, Twiddles twiddles);
  /// The first level of `forward`, which leaves entries below 4q, and the last of `inverse`.
  void (*split)(Word* data, Index length, Index block, Twiddles twiddles);
  void (*join)(Word* data, Index length, Index block, Twiddles twiddles);
  /// The sum of left[k] right[k] / 2^32 from index `first` on, below 2q. It needs q = 1 mod 2^16.
  void (*products)(Word* out, const Word* const* left, const Word* const* right, Index terms, Word q, Index first,
                   Index count);
  /// One row times two columns that follow each other. Each entry is `gatheredWords` words below 2^30.
  void (*pairOfSums)(Word* out, const Word* row, const Word* columns, Index inner, const Reducer& reducer);
};

extern const Kernels portableKernels;
extern const Kernels avx2Kernels;
extern const Kernels avx512Kernels;

} // namespace priccati::internal
