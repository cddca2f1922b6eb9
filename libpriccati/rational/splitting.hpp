// Splits an operator over Q(x) in two, or proves that it is irreducible.
//
// Three arguments exclude an order of a right factor: Fuchs' relation, the orders of the factors modulo small primes,
// and the absence of relations at a probe up to the degree bound. Searches at all probes grow side by side, the
// cheapest first, so a small factor comes early however large the bound is. An unlucky prime can only show a relation
// that does not exist, and so delay a proof. doc/algorithms.md has the argument.
#pragma once

#include <variant>

#include "rational/probes.hpp"
#include "search/cutting.hpp"

namespace priccati::internal {

/// A rank mod p: the probe has no relation of this degree.
struct RankWitness {
  QProbe probe;
  Index prime;
  Index series;
  Index precision;
  Index degree;
};

/// Why an operator has no proper right factor, or what is missing for that.
struct Proof {
  /// Empty where the small primes sufficed, or the order is 1, or the coefficients are constant.
  std::vector<LocalData> places;
  std::vector<std::optional<Rational>> minorDegrees;
  /// The primes that excluded an order, with the orders of the factors there.
  std::vector<std::pair<Index, std::vector<Index>>> ordersModP;
  /// What the eigenring is, if it was needed, and the degree that it adds to the bound.
  std::string eigenring;
  Index eigenringDegree = 0;
  std::vector<RankWitness> ranks;
  /// Whether the ranks were needed, or no order was left without them.
  bool isByRanks = false;
  /// The number of factors over the algebraic closure, if that became known.
  std::optional<Index> absoluteLength;
  /// Set if nothing is proved.
  std::optional<std::string> doubt;
};

using QSplit = BasicSplit<QPoly>;

/// For an operator of positive order without content.
std::variant<QSplit, Proof> splitOrProve(const QPolyOperator& op);

} // namespace priccati::internal
