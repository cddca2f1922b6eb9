// The characteristic polynomial chi of the p-curvature, as the polynomial P with P^p = l^p chi(Y^p).
//
// P is not chi itself: it is the p-th root of l^p chi(Y^p). Its degree in x is at most the operator's, whatever p is
// (Bostan, Caruso and Schost 2014). So it is put together from psi at a few ordinary points, over extensions where
// F_q has too few, each in about sqrt(p). At large p, a few products in theta give all of it at less cost.
#pragma once

#include "connection/connection.hpp"

namespace priccati::internal {

/// The last needs a p that is far above the square of the order plus the degree.
enum class CharpolyMethod { Fastest, Points, Theta };

/// l is the leading coefficient of the operator. Throws an `InputError` on zero.
Bivariate characteristicPolynomial(const PolyOperator& op, CharpolyMethod method = CharpolyMethod::Fastest);

/// The same for an operator of positive order without content, and whether psi is 0. Since psi satisfies a differential
/// equation, it vanishes to order p wherever it vanishes, so the same points tell.
std::pair<Bivariate, bool> characteristicPolynomialAndZero(const PolyOperator& op);

/// l is the rank-th power of the denominator.
Bivariate characteristicPolynomial(const Connection& module, CharpolyMethod method = CharpolyMethod::Fastest);

/// For the module whose solutions are those of the equation. l is its leading coefficient to the power of its size.
Bivariate characteristicPolynomial(const Equation& equation, CharpolyMethod method = CharpolyMethod::Fastest);

} // namespace priccati::internal
