// The first linear dependence over F_q(x) in a list of polynomial vectors.
//
// The result c has no common factor, sum c[j] vectors[j] = 0, and it ends at the first vector that depends on those
// before it. It is empty if the vectors are independent. Both methods are near linear in the degree. That at points
// saves a large constant, and stops early where the result has lower degree than the minors.
#pragma once

#include "matrix/poly_matrix.hpp"

namespace priccati::internal {

/// With a `step`, it is the dependence among the vectors[j]/step^j. A caller that confirms the result itself may give
/// the degree that it expects. A result of that degree comes sooner, and unchecked.
Polys firstDependence(const std::vector<Polys>& vectors, const std::optional<Poly>& step = std::nullopt,
                      std::optional<Index> likelyDegree = std::nullopt);

/// Bareiss's fraction-free elimination.
Polys dependenceByElimination(const std::vector<Polys>& vectors);

/// Cramer's rule at many points, confirmed exactly. Unset if the field is too small or a random choice was unlucky.
std::optional<Polys> dependenceByInterpolation(const std::vector<Polys>& vectors,
                                               const std::optional<Poly>& step = std::nullopt,
                                               std::optional<Index> likelyDegree = std::nullopt);

} // namespace priccati::internal
