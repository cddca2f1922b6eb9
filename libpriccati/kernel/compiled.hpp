// The table of all loops for one width.
#pragma once

#include "kernel/arrays.hpp"
#include "kernel/transforms.hpp"

namespace priccati::internal {

template <class Isa> constexpr Kernels compiledFor(const char* name) {
  using A = ArrayLoops<Isa>;
  using T = TransformLoops<Isa>;
  // clang-format off
  return {name, A::add, A::subtract, A::scale, A::addScaled, A::multiply, A::dot, A::accumulate, A::accumulateScaled,
          A::collect, A::combine, A::combineSparse, A::euclideanStep, T::template transform<true>,
          T::template transform<false>, T::template oneLevel<true>, T::template oneLevel<false>, T::products,
          T::pairOfSums};
  // clang-format on
}

} // namespace priccati::internal
