// Conversion between Singular's numbers and ours, for each kind of coefficient field.
#pragma once

#include "priccati/fields.hpp"

#include "singular.hpp"

namespace priccati::plugin {

/// For rational functions in a parameter, the field of their coefficients.
Constants constantsOf(coeffs cf);

mpz_class toInteger(number n, coeffs cf);
/// Whether the field is Q, and Singular has brought all coefficients to lowest terms.
bool isCancelled(poly f, coeffs cf);

/// Overwrites `result`, so that a loop can reuse its memory.
void readNumber(number c, coeffs cf, Number& result);
number toNumber(const Number& c, coeffs cf);

// For extensions of Q.
void readNumber(number c, coeffs cf, Constant& result);
number toNumber(const Constant& c, coeffs cf);

/// Throws a `LimitError` past the ring's exponent bound.
void requireExponent(double exponent, ring r);
/// The root of a minpoly of degree 1, whose field is Q itself.
std::optional<mpq_class> rationalGenerator(coeffs cf);

/// A new ring in x and D over the field.
ring ringOver(const Constants& constants, const Names& names);

} // namespace priccati::plugin
