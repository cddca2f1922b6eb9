// The number-theoretic transform modulo one prime q < 2^30, with Harvey's lazy reduction.
//
// The forward transform takes and leaves entries below 4q, in an order that only the inverse needs to know. The
// inverse takes and leaves entries below 2q, and multiplies by the length. Lengths are powers of two from 16.
#pragma once

#include "field/modulus.hpp"

namespace priccati::internal {

struct Twiddles {
  Word prime;
  Word negatedInverse; // -1/q mod 2^32
  const Word* roots;   // in bit-reversed order and Montgomery form; block k of any level uses roots[k]
};

enum class Instructions { Portable, Avx2 };

Instructions bestInstructions();
void forwardTransform(Word* data, Index length, const Twiddles& twiddles, Instructions instructions);
void inverseTransform(Word* data, Index length, const Twiddles& twiddles, Instructions instructions);

} // namespace priccati::internal
