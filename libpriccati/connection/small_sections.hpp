// The solutions of an operator in a module whose degree is small, at a cost that is bounded whatever p is.
//
// A short series at an ordinary point, times a power of the singular locus, must stop early. Each candidate is
// confirmed exactly. Solutions may be missed, so an empty result proves nothing.
#pragma once

#include "connection/connection.hpp"

namespace priccati::internal {

/// The degree up to which an answer counts as small, for a problem of this rank.
Index smallDegreeAtRank(const Field& field, Index rank);

/// Solutions that are independent over F_q(x^p), the smallest first. The search stops once it has `enough`, and does
/// not start if it would be too large.
std::vector<RationalVector> smallSolutions(const Equation& equation, Index enough);

/// `module.killedBy(op)`, unless the search would be of no use or past the size limit.
std::optional<Equation> equationForSmallSolutions(const PolyOperator& op, const Connection& module);

} // namespace priccati::internal
