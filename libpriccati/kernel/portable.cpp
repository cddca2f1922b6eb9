#include "kernel/compiled.hpp"

namespace priccati::internal {
namespace {

struct Portable {
  static constexpr Index width = 4;
};

} // namespace

constinit const Kernels portableKernels = compiledFor<Portable>("portable");

} // namespace priccati::internal
