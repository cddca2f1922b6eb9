// The product of p steps of a recurrence, from an index theta that lies outside F_p.
//
// Its characteristic polynomial depends on theta^p - theta only, and holds that of the p-curvature (Bostan, Caruso and
// Schost 2014). They take theta to be nilpotent. Here it is the square root of one non-square after another, so the
// matrices stay constant, and all products share one set of blocks.
#pragma once

#include "recurrence/derivative_recurrence.hpp"

namespace priccati::internal {

struct ThetaProduct {
  /// In F_p.
  Word thetaSquared;
  /// Of degree at most 1, with x for theta.
  PolyMatrix matrix;
};

/// The estimated time. It is infinite where the method does not apply, as for p not far above the order squared.
double thetaProductNanoseconds(const DerivativeRecurrence& recurrence, Index count);

/// For `count` different squares.
std::vector<ThetaProduct> thetaProducts(const DerivativeRecurrence& recurrence, Index count);

} // namespace priccati::internal
