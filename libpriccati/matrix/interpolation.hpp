// Interpolation and the Chinese remainder theorem, for many polynomials at once, in time softly linear in the degree.
//
// A tree of products joins the moduli (von zur Gathen and Gerhard 1999). At its leaves, one product of constant
// matrices serves all the polynomials.
#pragma once

#include "field/matrix.hpp"
#include "polynomial/poly.hpp"

namespace priccati::internal {

/// The polynomials of least degree with given residues, one for each column. The moduli are distinct, monic and
/// irreducible. The rows of `residues` are the coefficients of the residues, modulus after modulus.
Polys chineseRemainder(const Polys& moduli, const Matrix& residues);

struct Samples {
  /// Distinct.
  std::vector<Element> points;
  /// For each point, the entries of the vector end to end.
  std::vector<Words> values;
};

Polys interpolate(const Samples& samples);

/// The numerators of a vector of rational functions over their common denominator, if their degree is well below half
/// the number of points. This is a guess.
std::optional<Polys> guessNumerators(const Samples& samples);

} // namespace priccati::internal
