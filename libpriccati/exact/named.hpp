// The fields that users declare, whose numbers are written in named constants: the generator of a number field, or
// parameters.
#pragma once

#include <optional>
#include <vector>

#include "exact/k_poly.hpp"

namespace priccati::internal {

/// Throws an `InputError` unless the names are distinct words.
ExactField checkedParameters(std::vector<std::string> names);

/// In the order of their names. Q has none.
Scalars namedConstants(const ExactField& field);
inline std::vector<Element> namedConstants(const Field& field) { return {field.generator()}; }

/// A number as a quotient of two polynomials in those constants, each by falling terms.
struct Expansion {
  struct Term {
    Rational coefficient;
    std::vector<Index> exponents;
  };

  std::vector<Term> above;
  /// Empty for 1.
  std::vector<Term> below = {};
};

Expansion expansionOf(const Scalar& c);
/// The terms may come in any order. Throws an `InputError` on a wrong exponent, and on the denominator 0.
Scalar valueOf(const Expansion& expansion, const ExactField& field);

/// The least field that can be declared, and holds the coefficients.
ExactField leastField(const KPolys& polys);
/// Unset unless the other field holds the coefficients. Two number fields share only Q, unless they have one minpoly.
/// Parameters go by name.
std::optional<KPoly> moved(const KPoly& f, const ExactField& field);

/// The irreducible factors of a polynomial in the parameters, other than numbers.
std::vector<Power<Scalar>> factorsOfConstant(const Scalar& c);
/// With a value in place of a parameter. Unset if a denominator vanishes.
std::optional<KPoly> substituted(const KPoly& f, Index parameter, const Scalar& value);

} // namespace priccati::internal
