#include "kernel/compiled.hpp"

namespace priccati::internal {
namespace {

struct Avx512 {
  static constexpr Index width = 16;
};

} // namespace

constinit const Kernels avx512Kernels = compiledFor<Avx512>("AVX-512");

} // namespace priccati::internal
