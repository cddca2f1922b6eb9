// The block structure that the zeros of a system's matrix show, over any field.
//
// Join two unknowns by an arrow if one occurs in the equation of the other. The strongly connected components are the
// diagonal blocks of a triangular form, and the connected components those of a diagonal form. Treating each by itself
// keeps the answer about as small as the system.
#pragma once

#include "factor/systems.hpp"
#include "matrix/function_matrix.hpp"

namespace priccati::internal {

using Partition = std::vector<std::vector<Index>>;

/// The strongly connected components, each ascending. If `leadsTo(j, i)`, that of i comes no later than that of j.
Partition strongComponents(Index size, const std::function<bool(Index, Index)>& leadsTo);

template <class P> Partition blocksOfPattern(const BasicPolyMatrix<P>& matrix, bool isDiagonal) {
  return strongComponents(matrix.rows(), [&](Index j, Index i) {
    return !matrix(i, j).isZero() || (isDiagonal && !matrix(j, i).isZero());
  });
}

template <class P> void requireSystem(const BasicRationalMatrix<P>& system) {
  if (system.numerator.rows() != system.numerator.columns()) {
    throw InputError("the matrix must be square, and it is " + std::to_string(system.numerator.rows()) + " by " +
                     std::to_string(system.numerator.columns()));
  }
  if (system.denominator.isZero()) {
    throw InputError("the denominator is zero");
  }
}

/// The system as it is, as one block.
template <class P> BasicBlockForm<P> unchangedForm(const BasicRationalMatrix<P>& system) {
  const P one = P::one(system.denominator.field());
  return {
      {BasicPolyMatrix<P>::scalar(one, system.numerator.rows()), one}, system.cancelled(), {system.numerator.rows()}};
}

/// Brings each block of the pattern to its own form. The entries between two blocks follow their changes of basis.
template <class P, class FormOf>
BasicBlockForm<P> formByPattern(const BasicRationalMatrix<P>& system, bool isDiagonal, const FormOf& formOf) {
  requireSystem(system);
  const Partition blocks = blocksOfPattern(system.numerator, isDiagonal);
  if (blocks.size() == 1) {
    return formOf(system);
  }
  const FunctionMatrix<P> given(system);
  FunctionMatrix<P> change(given.field(), given.rows(), given.rows());
  FunctionMatrix<P> result = change;
  std::vector<Index> sizes;
  std::vector<std::pair<std::vector<Index>, FunctionMatrix<P>>> done; // where each block goes, and its change of basis
  for (const std::vector<Index>& block : blocks) {
    const BasicRationalMatrix<P> own = given.part(block, block).overOneDenominator();
    const BasicBlockForm<P> form = block.size() == 1 ? unchangedForm(own) : formOf(own);
    const std::vector<Index> target = indexRange(done.empty() ? 0 : done.back().first.back() + 1, std::ssize(block));
    const FunctionMatrix<P> local(form.change);
    change.setPart(block, target, local);
    result.setPart(target, target, FunctionMatrix<P>(form.system));
    for (Index k = 0; k < std::ssize(done); ++k) {
      if (const FunctionMatrix<P> between = given.part(blocks[k], block); !between.isZero()) {
        result.setPart(done[k].first, target, done[k].second.solve(between * local));
      }
    }
    done.emplace_back(target, local);
    sizes.insert(sizes.end(), form.sizes.begin(), form.sizes.end());
  }
  return {change.overOneDenominator(), result.overOneDenominator(), std::move(sizes)};
}

} // namespace priccati::internal
