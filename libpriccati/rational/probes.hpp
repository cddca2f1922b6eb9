// The probes of an operator over Q, and their images modulo primes.
//
// A probe at an algebraic point, or with an algebraic exponent, has an image at each prime at which its number field
// has a root. That serves a proof as well as a rational probe does. But a factor that it finds need not be defined over
// Q.
#pragma once

#include "local/exponents.hpp"
#include "search/probe.hpp"

namespace priccati::internal {

struct QProbe {
  Probe::Kind kind;
  /// x - point for an ordinary point, and 0 for infinity.
  QPoly place;
  Exponent exponent;
  /// How many series a space has.
  Index count = 1;
  /// Rows of integer weights. If there are any, these combinations of the basis stand for the space.
  std::vector<std::vector<Index>> combinations = {};

  bool isRational() const { return exponent.field.degree() == 1; }
  Index gap() const { return kind == Probe::Kind::Space ? exponent.steps.back().clamped() : 0; }
  /// Unset unless the order of the operator and the shift of the series are the same mod p, and the probe exists there.
  std::optional<ProbeSearch> modulo(const QPolyOperator& op, const Field& field) const;
};

/// All solutions at the first ordinary integer from `from` on.
QProbe ordinaryProbe(const QPolyOperator& op, Index from = 0);

/// Spaces for Norton's lemma, the cheapest last. The first is that at an ordinary point.
std::vector<QProbe> spaceProbes(const QPolyOperator& op, const std::vector<LocalData>& places);

/// A few single series, of the operator and of its adjoint, that are likely to lie in a small factor.
std::vector<QProbe> singleProbes(const QPolyOperator& op, const std::vector<LocalData>& places);

} // namespace priccati::internal
