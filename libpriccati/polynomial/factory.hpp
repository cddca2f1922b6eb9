// Bivariate factorisation, by Singular's `factory` and by FLINT.
//
// `factory` 4.3.1 leaks memory on every factorisation. So it takes the large polynomials, which go to a child process
// anyway, and FLINT takes the others and the fields that `factory` refuses.
#pragma once

#include "polynomial/flint.hpp"

namespace priccati::internal {

/// The irreducible factors of positive degree in Y, each with a monic leading coefficient, by increasing degree.
std::vector<Power<Bivariate>> irreducibleFactors(const Bivariate& f);

} // namespace priccati::internal
