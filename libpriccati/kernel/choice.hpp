// Which loops this processor runs.
#pragma once

#include "kernel/kernels.hpp"

#include <vector>

namespace priccati::internal {

/// From the narrowest to the widest.
std::vector<const Kernels*> availableKernels();

/// The widest, but AVX-512 only if a short trial finds it faster than AVX2. The results never depend on the choice.
const Kernels& bestKernels();

/// That trial. The challenger must also agree with the holder.
const Kernels& fasterOf(const Kernels& holder, const Kernels& challenger);

} // namespace priccati::internal
