// Places and exponents over Q in words, for tables that a person reads.
#pragma once

#include "local/exponents.hpp"
#include "priccati/names.hpp"

namespace priccati::internal {

/// The most characters of a polynomial that is written out.
constexpr std::size_t widestPolynomial = 60;

/// `infinity`, the polynomial with integer coefficients, or its degree if that would not fit on a line.
std::string describePlace(const QPoly& place, const Names& names);
/// An element of a number field, by its minimal polynomial unless it is rational.
std::string describeNumber(const NumberField& field, const QPoly& number);
/// e, and the exponential part if there is one.
std::string describeExponent(const Exponent& exponent);
/// All, with the rational ones ascending, and runs of integers shortened.
std::string describeExponents(const LocalData& place);

/// The same list for exponents that are given as fractions.
std::string describeFractions(std::vector<Rational> exponents);
/// Rows of cells, with the columns aligned.
std::string table(const std::vector<std::vector<std::string>>& rows, const std::string& indent = "");
std::string joined(const std::vector<std::string>& parts, const std::string& separator = ", ");

} // namespace priccati::internal
