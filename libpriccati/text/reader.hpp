// The value of a syntax tree, as an operator over a given field.
#pragma once

#include "operator/operator.hpp"
#include "text/matrix_text.hpp"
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

inline std::vector<KOperator> readOperators(std::string_view text, const ExactField& field, Names names,
                                            const Options& options, bool takesSeveral) {
  names.generator.clear();
  return evaluate<KPoly>(parse(text, names, options, takesSeveral), field);
}

template <class F>
auto readOperator(std::string_view text, const F& field, const Names& names = {}, const Options& options = {}) {
  return std::move(readOperators(text, field, names, options, false)[0]);
}

/// The rows of a square matrix, whose entries have order 0.
template <class F> auto readMatrix(std::string_view text, const F& field, const Names& names, const Options& options) {
  const MatrixText found = splitMatrix(text, names);
  auto entries =
      readOperators(found.places.empty() ? "0" : std::string_view(found.entries), field, names, options, true);
  if (entries.size() > std::max<std::size_t>(found.places.size(), 1)) {
    throw InputError("an entry of the matrix is a list, and must be a rational function");
  }
  using Entry = typename decltype(entries)::value_type;
  std::vector rows(found.size, std::vector(found.size, Entry(field)));
  for (Index k = 0; k < std::ssize(found.places); ++k) {
    const auto [row, column] = found.places[k];
    if (entries.at(k).order() > 0) {
      throw InputError("the entry in row " + std::to_string(row + 1) + ", column " + std::to_string(column + 1) +
                       " has order " + std::to_string(entries[k].order()) + ", and must be a rational function");
    }
    rows[row][column] = std::move(entries[k]);
  }
  return rows;
}

} // namespace priccati::internal
