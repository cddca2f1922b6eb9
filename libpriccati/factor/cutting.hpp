// Cutting an operator into smaller ones, for factors and for summands alike.
#pragma once

#include "connection/component.hpp"
#include "core/tuning.hpp"
#include "factor/small_factors.hpp"

namespace priccati::internal {

/// An operator without content, with the components of its module.
struct Part {
  PolyOperator op;
  Components components;

  /// Computes the characteristic polynomial, in about sqrt(p).
  static Part of(const PolyOperator& op) { return {op, componentsOfOperator(op)}; }
  Index length() const { return compositionLength(components); }
};

/// For operators whose modules together make up that of the whole.
std::vector<Part> partsOf(const Part& whole, const std::vector<Operator>& pieces);

/// The pieces of a cut, or the whole again if one that is not final has grown too much: the general path costs less on
/// the small operator that it came from.
template <class Piece> std::vector<Piece> unlessOutgrown(std::vector<Piece> pieces, const Piece& whole) {
  const Index most = std::max(tuning::cofactorDegree, tuning::cofactorGrowth * whole.op.degreeX());
  const auto isOutgrown = [&](const Piece& piece) { return !piece.isFinal() && piece.op.degreeX() > most; };
  return std::ranges::any_of(pieces, isOutgrown) ? std::vector{whole} : std::move(pieces);
}

} // namespace priccati::internal
