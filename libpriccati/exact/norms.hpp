// Traces and norms from an extension to a subfield.
//
// A monic polynomial of degree n is known from the sums of the first n powers of its roots, and those of a norm are
// traces. So a norm costs a few products of series of its own length, and no elimination.
#pragma once

#include "exact/k_poly.hpp"

namespace priccati::internal {

/// The mean of the conjugates over a subfield.
Scalar meanOver(const ExactField& subfield, const Scalar& c);

KPoly meanOver(const ExactField& subfield, const KPoly& f);
/// The product of the conjugates of a monic polynomial over a subfield.
KPoly normOver(const ExactField& subfield, const KPoly& f);

/// The monic polynomial of this degree, where coefficient k of `sums` is the sum of the powers k + 1 of its roots.
KPoly fromPowerSums(const KPoly& sums, Index degree);

} // namespace priccati::internal
