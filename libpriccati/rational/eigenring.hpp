// The eigenring of an operator over Q(x), as operators and as matrices that act on initial values.
#pragma once

#include "rational/algebra.hpp"
#include "rational/homomorphisms.hpp"

namespace priccati::internal {

class Eigenring {
public:
  /// The point of the initial values is no root of `avoided` either.
  Eigenring(const QPolyOperator& op, const std::vector<LocalData>& places, const QPoly& avoided = QPoly::one());

  const std::vector<QMatrix>& matrices() const { return matrices_; }
  /// The initial values of the solutions of a right factor, as columns.
  QMatrix solutionsOf(const QPolyOperator& factor) const { return values_.action(QOperator(factor)).kernel(); }
  /// For each element, the monic right factor whose solutions are its kernel.
  std::vector<QOperator> kernelsOf(const std::vector<QMatrix>& elements) const;
  /// The degree of all D^j R modulo the operator, for j below its order, over one denominator.
  Index degree() const;

private:
  QPolyOperator op_;
  std::vector<QOperator> basis_;
  InitialValues values_;
  std::vector<QMatrix> matrices_;
};

} // namespace priccati::internal
