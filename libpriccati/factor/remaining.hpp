// The solutions of a flag that are still to come, after the factors so far have been applied to them.
//
// They share one scalar factor, which is kept apart, so they stay polynomial. By Sylvester's identity, most of the
// content of each step is that factor from the step before.
#pragma once

#include "connection/homomorphisms.hpp"

namespace priccati::internal {

/// A vector that the operator kills. Once the earlier factors are applied, it generates a module of `length` simple
/// ones, each of this rank. For a length above 1 the module is a tower.
struct FlagVector {
  Connection module;
  RationalVector vector;
  Index simpleRank;
  Index length = 1;

  static FlagVector of(const TowerMap& map, Index simpleRank) {
    return {map.tower, RationalVector::of(map.entries), simpleRank, map.tower.rank() / simpleRank};
  }
};

class Remaining {
public:
  Remaining(const Field& field, std::vector<FlagVector> flag);

  bool isEmpty() const { return towers_.empty(); }
  /// The next solution, its module, and the rank of what it generates.
  Polys first() const;
  Connection firstModule() const;
  Index firstRank() const { return towers_[0].simpleRank; }
  /// A common denominator of the modules.
  Poly poles() const;
  /// The true solutions were multiplied by the product of these two. The second is small.
  const Poly& pivot() const { return pivot_; }
  const RationalFunction& scale() const { return scale_; }

  /// Drops the first solution, and applies its annihilator to the others.
  void advance(const PolyOperator& factor);
  /// The same for D - pivot'/pivot - rate, where the former pivot is known to divide the results.
  void advance(Poly pivot, const RationalFunction& rate);

private:
  struct Tower {
    Connection module;
    Index simpleRank;
    Index length;
  };

  Index firstSize() const { return towers_[0].length == 1 ? towers_[0].module.rank() : towers_[0].simpleRank; }
  /// The images of all vectors, end to end and without the first solution's place.
  Polys imagesUnder(const std::function<Polys(const Connection&, const Polys&)>& map) const;
  void dropFirst();

  std::vector<Tower> towers_;
  Polys entries_;
  Poly pivot_;
  RationalFunction scale_;
};

} // namespace priccati::internal
