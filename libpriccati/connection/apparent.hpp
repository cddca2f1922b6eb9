// The simplest apparent singularities of an operator L of order r over F_q, those with the exponents 0, ..., r - 2 and
// r.
//
// Most large factors of a leading coefficient are of this kind. They are found together, with no factorisation.
#pragma once

#include "operator/operator.hpp"

namespace priccati::internal {

/// (D + c) L is g times an operator with polynomial coefficients, which is not singular at the roots of g.
struct ApparentPart {
  /// Its roots are simple roots of the leading coefficient.
  Poly g;
  /// Only its residue modulo g matters.
  Poly c;
};

ApparentPart apparentPart(const PolyOperator& op);

} // namespace priccati::internal
