// The singular places of an operator in characteristic 0, and the table of its exponents at all of them.
//
// The operator has positive order and no content. The small places come from a squarefree decomposition of its leading
// coefficient. The large ones need that to be factored, which may cost more than finding a factor of the operator.
#pragma once

#include "local/exponents.hpp"

namespace priccati::internal {

class SingularPlaces {
public:
  explicit SingularPlaces(const KPolyOperator& op);

  /// Those that were cheap to find, by rising degree, and infinity.
  const KPolys& small() const { return small_; }
  /// Whether a large place may be a multiple root. Its exponents are found over its own field.
  bool hasLargeMultipleRoot() const;
  /// An estimate for the table.
  double nanoseconds() const;
  /// The local data at all places, by rising degree, with infinity last.
  std::vector<LocalData> table() const;

private:
  const KPolyOperator& op_;
  KPolys small_;
  std::vector<Power<KPoly>> large_; // squarefree, and not factored
};

} // namespace priccati::internal
