// Places and exponents in characteristic 0 in words, for tables that a person reads.
#pragma once

#include "local/exponents.hpp"
#include "priccati/names.hpp"

namespace priccati::internal {

/// The most characters of a polynomial that is written out.
constexpr std::size_t widestPolynomial = 60;

/// `infinity`, the polynomial with integer coefficients, or its degree if that would not fit on a line.
std::string describePlace(const KPoly& place, const Names& names);
/// Such as `Q` or `Q(a)`.
std::string describeField(const ExactField& field, const Names& names);
/// Of a number field, with integer coefficients.
std::string describeMinpoly(const ExactField& field, const Names& names);
/// The first of these letters that the ring does not use, not even with digits behind it.
std::string freeLetter(std::string_view letters, const ExactField& field, const Names& names);
/// Its name: t, if that is free.
std::string localParameter(const ExactField& field, const Names& names);
/// All, with the rational ones ascending, and runs of integers shortened. A number outside the operator's field is
/// given by its minimal polynomial.
std::string describeExponents(const LocalData& place, const Names& names);

/// The same list for exponents that are given as fractions.
std::string describeFractions(std::vector<Rational> exponents);
/// Rows of cells, with the columns aligned.
std::string table(const std::vector<std::vector<std::string>>& rows, const std::string& indent = "");
/// With line ends in place of some spaces, and one at the end.
std::string wrapped(const std::string& paragraph);
std::string joined(const std::vector<std::string>& parts, const std::string& separator = ", ");

} // namespace priccati::internal
