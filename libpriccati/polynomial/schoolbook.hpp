// The product of short polynomials over F_p, with each block of the result summed in registers.
#pragma once

#include <span>

#include "polynomial/butterflies.hpp"

namespace priccati::internal {

/// `a` is the shorter, and neither is empty.
Words convolvePlain(const Modulus& p, std::span<const Word> a, std::span<const Word> b,
                    Instructions instructions = bestInstructions());

} // namespace priccati::internal
