// Vectors of polynomials and of rational functions from their values at distinct points. Quadratic in their number.
#pragma once

#include "polynomial/poly.hpp"

namespace priccati::internal {

struct Samples {
  std::vector<Element> points;
  /// For each point, the entries of the vector end to end.
  std::vector<Words> values;
};

Polys interpolate(const Samples& samples);

/// The numerators of a vector of rational functions over their common denominator, if their degree is well below half
/// the number of points. This is a guess.
std::optional<Polys> guessNumerators(const Samples& samples);

} // namespace priccati::internal
