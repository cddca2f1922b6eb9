// The homomorphisms of small degree between two operators, at a cost that is bounded whatever p is.
//
// The denominators are powers of the singular locus. Maps may be missed, so an empty result proves nothing.
#pragma once

#include "connection/connection.hpp"
#include "connection/pairing.hpp"

namespace priccati::internal {

/// The degree up to which an answer counts as small, for a problem of this rank.
Index smallDegreeAtRank(const Field& field, Index rank);

/// The search for the R of lower order than b such that b divides a R on the right, at growing degrees.
class SmallMaps {
public:
  /// The centre is ordinary for both.
  SmallMaps(PolyOperator a, PolyOperator b, Element centre);

  /// The maps of the next degree that has new ones, the smallest first, or none at the end of the search. They are
  /// independent over F_q(x^p), of each other and of the earlier ones, and are not confirmed.
  std::vector<PairedMap> next();
  /// Of those maps.
  const Poly& denominator() const { return denominator_; }

private:
  std::vector<PairedMap> tryNextDegree();

  PolyOperator a_;
  PolyOperator b_;
  Element centre_;
  Poly locus_;
  Poly denominator_;
  Index budget_ = 0;
  bool isOver_ = false;
  RowSpace known_; // the actions so far
};

/// Confirmed ones, as the images of 1. The search stops once it has `enough`.
std::vector<RationalVector> smallHomomorphisms(const PolyOperator& a, const PolyOperator& b, Index enough);

} // namespace priccati::internal
