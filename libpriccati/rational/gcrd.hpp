// GCRD, LCLM and annihilators over K(x), by images, so that no number swells.
//
// In an image a rank can only fall. So a GCRD's order can only rise, and the order of an LCLM or an annihilator only
// fall. A candidate of the order seen there that passes the exact check is therefore the answer.
// Each image costs as much as the same task over F_q, and the check is one or two exact divisions.
#pragma once

#include "connection/connection.hpp"
#include "lifting/image.hpp"
#include "operator/gcrd.hpp"

namespace priccati::internal {

/// Monic, or 0.
KOperator gcrd(const KOperator& a, const KOperator& b);
KOperator lclm(const KOperator& a, const KOperator& b);

/// The operator of least order that kills the vector, without content. That order must be at most `order`.
KPolyOperator annihilator(const KConnection& module, const KPolys& vector, Index order);

/// Unset at a pole.
std::optional<Connection> reduced(const KConnection& module, const Image& image);

/// A vector whose derivatives span the module. Unit vectors are tried first, since they give the plainest answers.
KPolys cyclicVector(const KConnection& module);

/// As over F_q.
KPolys firstDependence(const std::vector<KPolys>& vectors);

} // namespace priccati::internal
