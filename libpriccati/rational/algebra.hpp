// Zero divisors in an algebra of matrices over Q, such as an eigenring that acts on initial values.
//
// The radical is the kernel of the form tr(a b). An element outside it that is singular has a multiple that is neither
// invertible nor nilpotent, and that splits the space by Fitting's lemma. Most algebras show one at once, in a
// reducible characteristic polynomial. What remains modulo the radical is a field, a quaternion algebra over Q, which
// is a conic, or a larger simple algebra. There a zero divisor is sought among the elements that kill a given subspace,
// and otherwise the question stays open.
#pragma once

#include "exact/q_matrix.hpp"

namespace priccati::internal {

struct Algebra {
  enum class Kind {
    /// `element` is neither invertible nor nilpotent.
    Splits,
    /// Modulo the radical it is a division algebra. `element` is in the radical and not 0, if that is possible.
    Local,
    Undecided,
  };

  Kind kind;
  std::optional<QMatrix> element = std::nullopt;
  /// Modulo the radical: the dimension, and the degree of a maximal subfield.
  Index dimension = 0;
  Index degree = 0;
  /// What that algebra is, in words.
  std::string description = {};
};

/// For the algebra that the matrices span, which holds the identity. The hints are subspaces, as columns.
Algebra classify(const std::vector<QMatrix>& spanning, const std::vector<QMatrix>& hints = {});

struct Block {
  /// The projection onto the block along all others.
  QMatrix projection;
  bool isIndecomposable;
};

/// Splits the space into blocks, as far as `classify` can tell.
std::vector<Block> blocksOf(const std::vector<QMatrix>& spanning, const std::vector<QMatrix>& hints = {});

} // namespace priccati::internal
