// The ground field, over which every field of characteristic 0 is a finite extension, and the polynomials over it.
#pragma once

#include "exact/q_poly.hpp"

namespace priccati::internal {

using GroundPoly = QPoly;

} // namespace priccati::internal
