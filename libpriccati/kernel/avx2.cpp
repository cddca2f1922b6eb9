#include "kernel/compiled.hpp"

namespace priccati::internal {
namespace {

struct Avx2 {
  static constexpr Index width = 8;
};

} // namespace

constinit const Kernels avx2Kernels = compiledFor<Avx2>("AVX2");

} // namespace priccati::internal
