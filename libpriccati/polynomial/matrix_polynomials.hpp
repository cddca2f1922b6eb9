// Polynomials of a square matrix over a finite field.
#pragma once

#include "field/matrix.hpp"
#include "polynomial/poly.hpp"

namespace priccati::internal {

/// Cubic in the size (Keller-Gehrig 1985).
Poly characteristicPolynomial(const Matrix& matrix);

/// f(M).
Matrix evaluate(const Poly& f, const Matrix& matrix);

} // namespace priccati::internal
