// Operators as text, by falling power of D, in a form that the reader takes back.
#pragma once

#include "curve/curve_operator.hpp"
#include "operator/operator.hpp"
#include "priccati/names.hpp"

namespace priccati::internal {

template <class P> std::string toString(const BasicOperator<P>& op, const Names& names = {});

std::string toString(const CurveOperator& op, const Names& names = {});

struct Spelling {
  std::string x;
  std::string d;
  std::vector<std::string> constants;
  bool isLatex = false;
  /// Whether each coefficient is a product of irreducible polynomials.
  bool isFactored = false;
  /// If set, it spells the derivatives in place of the powers of `d`.
  std::function<std::string(Index order)> derivative = nullptr;

  /// Empty for the exponent 0.
  std::string power(const std::string& name, Index exponent) const;
};

/// The same for any polynomial in a derivation.
template <class P> std::string toString(const BasicBivariateFraction<P>& symbol, const Spelling& spelling);

/// By rising power of x, each times a factored polynomial in the derivation, as tables of operators in theta have it.
template <class P> std::string toStringByPowersOfX(const BasicBivariateFraction<P>& symbol, const Spelling& spelling);

} // namespace priccati::internal
