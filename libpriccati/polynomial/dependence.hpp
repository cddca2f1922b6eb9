// The first linear dependence over F_q(x) in a list of polynomial vectors.
//
// The result c has no common factor, sum c[j] vectors[j] = 0, and it ends at the first vector that depends on those
// before it. It is empty if the vectors are independent. Elimination is near linear in the degree. The
// evaluation at points is quadratic, and so kept to low degrees, where it saves a large constant.
#pragma once

#include "polynomial/poly_matrix.hpp"

namespace priccati::internal {

Polys firstDependence(const std::vector<Polys>& vectors);

/// Bareiss's fraction-free elimination.
Polys dependenceByElimination(const std::vector<Polys>& vectors);

/// Cramer's rule at many points, confirmed exactly. Unset if the field is too small or a random choice was unlucky.
std::optional<Polys> dependenceByInterpolation(const std::vector<Polys>& vectors);

} // namespace priccati::internal
