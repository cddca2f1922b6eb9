// Rational functions of the parameters over F_p, from their values, over one common denominator.
//
// On a line through a base point they are functions of one variable, and a few values give their denominator there.
// Scaled to 1 at the base, that is a black box for the denominator itself (Kaltofen and Trager 1990). Once it is
// interpolated, the numerators are polynomials. For the total degree d, with T terms in the longest numerator and U in
// the denominator, that takes about 2T + 4dU values. At a later prime the terms are known, and T + 1 values will do.
#pragma once

#include "lifting/sparse.hpp"

namespace priccati::internal {

/// The denominator, with the first coefficient 1, and then the numerators. Unset after bad luck. It is a guess.
std::optional<std::vector<SparsePoly>> interpolateFractions(const Field& field, const BlackBox& box, Index variables);

/// All their coefficients, if they have these supports.
std::optional<Words> coefficientsOn(const Field& field, const BlackBox& box, const std::vector<Support>& supports);

} // namespace priccati::internal
