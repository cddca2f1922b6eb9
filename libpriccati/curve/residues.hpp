// The residues of a differential a dx at the places of a function field, as traces down to F_p.
//
// Only the poles of a dx are visited, and no maximal order is computed: the cost is polynomial in log p.
#pragma once

#include "curve/function_field.hpp"

namespace priccati::internal {

struct PlaceResidue {
  /// The monic irreducible polynomial in x under the place, or 0 for infinity.
  Poly below;
  Index ramification;
  /// The residue degree over `below`.
  Index degree;
  Word trace;
};

/// The places where the trace of the residue is not 0. Their sum is checked to be 0.
std::vector<PlaceResidue> residueTraces(const FunctionField& functions, const Quotient& a);

} // namespace priccati::internal
