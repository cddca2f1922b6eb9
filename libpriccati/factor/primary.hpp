// An operator together with the primary components of its module, and what a cut does to them.
#pragma once

#include "connection/component.hpp"
#include "factor/small_factors.hpp"

namespace priccati::internal {

struct PrimaryDecomposition {
  /// Without content.
  PolyOperator op;
  Components components;

  /// Computes the characteristic polynomial, in about sqrt(p).
  static PrimaryDecomposition of(const PolyOperator& op) { return {op, componentsOfOperator(op)}; }
};

/// For operators without content whose modules together make up one with these components.
std::vector<Components> componentsOfEach(const std::vector<PolyOperator>& ops, const Components& whole);

/// Whether the general path costs less on the whole than on this operator, which was cut from it.
bool hasOutgrown(const PolyOperator& op, const PolyOperator& whole);

} // namespace priccati::internal
