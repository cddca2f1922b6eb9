// Conversion between Singular's numbers and ours, for each kind of coefficient field.
#pragma once

#include "priccati/numbers.hpp"

#include "singular.hpp"

namespace priccati::plugin {

/// For rational functions in a parameter, the field of their coefficients.
Constants constantsOf(coeffs cf);

mpz_class toInteger(number n, coeffs cf);

/// Overwrites `result`, so that a loop can reuse its memory.
void readNumber(number c, coeffs cf, Number& result);
number toNumber(const Number& c, coeffs cf);

} // namespace priccati::plugin
