// `diffopPlain`: any procedure, with list(numerator, denominator) in place of each diffop, for hosts that cannot
// convert one.
#pragma once

#include <span>

#include "singular.hpp"

namespace priccati::plugin {

/// The first argument is the procedure's name.
Value callPlain(std::span<sleftv> arguments);

} // namespace priccati::plugin
