// Block forms of a system Y' = A Y.
//
// The work is done on the system's own module, which for small p need not have a cyclic vector. Its summands are
// images of towers, and a tower's matrix is block triangular already. Only to find a small answer is a cyclic vector
// tried.
#pragma once

#include "connection/component.hpp"
#include "matrix/poly_matrix.hpp"

namespace priccati::internal {

/// Y = change Z gives Z' = system Z, with diagonal blocks of these sizes.
template <class P> struct BasicBlockForm {
  BasicRationalMatrix<P> change;
  BasicRationalMatrix<P> system;
  std::vector<Index> sizes;
};

using BlockForm = BasicBlockForm<Poly>;

/// Upper block triangular, with irreducible blocks.
BlockForm triangularize(const RationalMatrix& system);
/// The same for a system whose components are known, and that is likely to have small blocks. They are sought wherever
/// a cyclic vector is sure to exist.
BlockForm triangularizeSmallFirst(const RationalMatrix& system, const Components& components);

/// Block diagonal, with indecomposable blocks.
BlockForm decompose(const RationalMatrix& system);

} // namespace priccati::internal
