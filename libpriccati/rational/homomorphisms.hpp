// Homomorphisms between operators over Q(x), and so rational solutions, eigenrings and isomorphisms.
//
// The exponents bound the denominator and the degree of a homomorphism R, as van Hoeij does. Within those bounds it is
// paired from series modulo primes, where the solutions can only be more. So a basis mod p that lifts, and passes the
// exact check, is a whole basis.
#pragma once

#include "exact/q_matrix.hpp"
#include "local/exponents.hpp"

namespace priccati::internal {

/// A basis over Q of the R of lower order than b such that b divides a R on the right. They take the solutions of b to
/// those of a. Neither operator has content. The basis is in echelon form, by rising order.
std::vector<QOperator> homomorphisms(const QPolyOperator& a, const QPolyOperator& b);
/// The same for a = b, whose local data are known.
std::vector<QOperator> endomorphisms(const QPolyOperator& op, const std::vector<LocalData>& places);

std::vector<QOperator> rationalSolutions(const QOperator& op);
std::vector<QOperator> eigenring(const QOperator& op);
/// Unset only if there is none.
std::optional<QOperator> isomorphism(const QOperator& a, const QOperator& b);

/// What operators do to the solutions of b, at an ordinary point where they have no pole.
class InitialValues {
public:
  /// Results have `count` rows.
  InitialValues(const QPolyOperator& b, Index point, Index count);

  /// From y, y', ... to R(y), R(y)', ..., as columns. R has lower order than b.
  QMatrix action(const QOperator& map) const;
  std::vector<QMatrix> actions(const std::vector<QOperator>& maps) const;

private:
  /// Row i holds the coefficients of D^i op at the point.
  QMatrix valuesOfShifts(const QPolyOperator& op, Index count, Index width) const;

  Index order_;
  Index point_;
  Index count_;
  QMatrix derivatives_; // row m is y^(m), in the first `order_` of them
};

} // namespace priccati::internal
