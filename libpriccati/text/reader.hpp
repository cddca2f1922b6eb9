// The value of a syntax tree, as an operator over a given field.
#pragma once

#include "operator/operator.hpp"
#include "polynomial/q_poly.hpp"
#include "text/parser.hpp"

namespace priccati::internal {

/// Throws an `InputError` with the position of a division that the field does not allow, or a `LimitError`.
template <class P> BasicOperator<P> evaluate(const SyntaxTree& tree, const typename P::Field& field, Products products);

inline Operator readOperator(std::string_view text, const Field& field, const Names& names = {},
                             Products products = Products::Operator) {
  return evaluate<Poly>(parse(text, names), field, products);
}

inline QOperator readOperator(std::string_view text, const Rationals& field, Names names = {},
                              Products products = Products::Operator) {
  names.generator.clear();
  return evaluate<QPoly>(parse(text, names), field, products);
}

} // namespace priccati::internal
