// Bivariate factorisation: by Singular's `factory` where it accepts the field, and by FLINT elsewhere.
//
// `factory` keeps its field in global state, so calls are serialised and the state is put back.
#pragma once

#include "arithmetic/flint.hpp"

namespace priccati {

/// The irreducible factors of positive degree in Y, each with a monic leading coefficient, by increasing degree.
std::vector<Power<Bivariate>> irreducibleFactors(const Bivariate& f);

} // namespace priccati
