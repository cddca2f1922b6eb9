// GCRD, LCLM and annihilators over Q(x), by primes, so that no number swells.
//
// Modulo a prime a rank can only fall. So a GCRD's order can only rise, and the order of an LCLM or an annihilator only
// fall. A candidate of the order seen mod p that passes the exact check is therefore the answer.
#pragma once

#include "connection/connection.hpp"
#include "exact/q_poly.hpp"
#include "operator/gcrd.hpp"

namespace priccati::internal {

/// Monic, or 0.
QOperator gcrd(const QOperator& a, const QOperator& b);
QOperator lclm(const QOperator& a, const QOperator& b);

/// The operator of least order that kills the vector, without content. That order must be at most `order`.
QPolyOperator annihilator(const QConnection& module, const QPolys& vector, Index order);

/// Unset if p divides a denominator.
std::optional<Connection> reduced(const QConnection& module, const Field& field);

/// As over F_q.
QPolys firstDependence(const std::vector<QPolys>& vectors);

} // namespace priccati::internal
