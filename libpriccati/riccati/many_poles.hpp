// The check of a solution whose denominator has a degree of about p.
//
// Away from the curve's singular fibres and the poles of a, the function f - Cf - a has no pole exactly when f has
// simple poles with residues in F_p. Once that holds, it lies in a small space, and a few fibres tell whether it is 0.
#pragma once

#include "curve/function_field.hpp"

namespace priccati::internal {

/// Both are numerators over N_Y. Unset where the method does not apply, or would not pay.
std::optional<bool> solvesWithManyPoles(const FunctionField& functions, const BivariateFraction& f,
                                        const BivariateFraction& a);

} // namespace priccati::internal
