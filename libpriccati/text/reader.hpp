// The value of a syntax tree, as an operator over a given field.
#pragma once

#include "operator/operator.hpp"
#include "polynomial/q_poly.hpp"
#include "text/parser.hpp"

namespace priccati::internal {

/// One for each operator of the text. Passes its warnings on. Throws an `InputError` with the position of a division
/// that the field does not allow, or a `LimitError`.
template <class P> std::vector<BasicOperator<P>> evaluate(const SyntaxTree& tree, const typename P::Field& field);

inline std::vector<Operator> readOperators(std::string_view text, const Field& field, Names names,
                                           const Options& options, bool takesSeveral) {
  if (field.degree() > 1) {
    names.generator = generatorOf(names);
  }
  return evaluate<Poly>(parse(text, names, options, takesSeveral), field);
}

inline std::vector<QOperator> readOperators(std::string_view text, const Rationals& field, Names names,
                                            const Options& options, bool takesSeveral) {
  names.generator.clear();
  return evaluate<QPoly>(parse(text, names, options, takesSeveral), field);
}

template <class F>
auto readOperator(std::string_view text, const F& field, const Names& names = {}, const Options& options = {}) {
  return std::move(readOperators(text, field, names, options, false)[0]);
}

} // namespace priccati::internal
