#include "operator/gcrd.hpp"

#include <algorithm>

#include "core/tuning.hpp"
#include "polynomial/dependence.hpp"
#include "polynomial/interpolation.hpp"

namespace priccati::internal {

namespace {

/// The operators D^i a and D^j b of order below `limit`, by increasing order.
class Sylvester {
public:
  Sylvester(const PolyOperator& a, const PolyOperator& b, Index limit) : limit_(limit) {
    const std::vector<PolyOperator> ofA = leftShifts(a, limit - a.order());
    const std::vector<PolyOperator> ofB = leftShifts(b, limit - b.order());
    for (Index order = 0; order < limit; ++order) {
      if (order >= a.order()) {
        rows_.push_back({ofA[order - a.order()], true});
      }
      if (order >= b.order()) {
        rows_.push_back({ofB[order - b.order()], false});
      }
    }
  }

  /// Their coefficients, from the highest power of D down.
  std::vector<Polys> vectors() const {
    std::vector<Polys> result;
    for (const Row& row : rows_) {
      result.push_back(row.shift.rows(limit_));
      std::reverse(result.back().begin(), result.back().end());
    }
    return result;
  }

  /// The part of a combination of them that is a multiple of a.
  PolyOperator multipleOfA(const Polys& coefficients) const {
    Polys chosen;
    Polys entries;
    for (Index k = 0; k < std::ssize(coefficients); ++k) {
      if (rows_[k].ofA) {
        chosen.push_back(coefficients[k]);
        std::ranges::move(rows_[k].shift.rows(limit_), std::back_inserter(entries));
      }
    }
    return {chosen[0].field(), multiplyMatrices(chosen, entries, std::ssize(chosen))};
  }

private:
  struct Row {
    PolyOperator shift;
    bool ofA;
  };
  Index limit_;
  std::vector<Row> rows_;
};

/// At most points, the last row of the echelon form of Sylvester's matrix is the value of the monic GCRD (Li and
/// Nemes 1997). So a GCRD of low degree takes few points, however large the cofactors are.
std::optional<Operator> interpolatedGcrd(const Operator& a, const Operator& b, const PolyMatrix& sylvester,
                                         Index order) {
  const Field& field = a.field();
  const Index rank = sylvester.columns() - order;
  const Evaluator valueAt(sylvester);
  Samples samples;
  for (Index next = 0, wanted = 16; next < std::min(field.size(), tuning::gcrdPoints); ++next) {
    Matrix echelon = valueAt(field.numbered(next));
    if (const std::vector<Index> pivots = echelon.reduce(); std::ssize(pivots) != rank || pivots.back() != rank - 1) {
      continue;
    }
    samples.points.push_back(field.numbered(next));
    samples.values.push_back(echelon.block(rank - 1, rank - 1, 1, order + 1).row(0));
    if (std::ssize(samples.points) < wanted) {
      continue;
    }
    wanted += wanted / 2;
    if (std::optional<Polys> rows = guessNumerators(samples)) {
      const Operator candidate(PolyOperator(field, Polys(rows->rbegin(), rows->rend())));
      if (candidate.order() == order && dividesOnRight(candidate, a) && dividesOnRight(candidate, b)) {
        return candidate.monic();
      }
    }
  }
  return std::nullopt;
}

/// Sylvester's matrix, and an upper bound on the order of the GCRD that is nearly always that order: the rank can only
/// drop at a point.
std::pair<PolyMatrix, Index> sylvesterAndOrder(const Operator& a, const Operator& b) {
  requireSize(size::sylvesterMinors(shapeOf(a.numerator()), shapeOf(b.numerator())), "the table for the GCRD");
  const Index limit = a.order() + b.order();
  auto sylvester = PolyMatrix::fromColumns(Sylvester(a.numerator(), b.numerator(), limit).vectors()).transposed();
  const Index order = limit - sylvester.at(randomPoint(Poly::one(a.field()), 0)).rank();
  return {std::move(sylvester), order};
}

} // namespace

Operator gcrdPlain(const Operator& a, const Operator& b) {
  PolyOperator u = a.numerator();
  PolyOperator v = b.numerator();
  while (!v.isZero()) {
    u = std::exchange(v, remainder(Operator(u), Operator(v)).numerator().primitive());
  }
  return Operator(u).monic();
}

std::optional<Operator> gcrdByInterpolation(const Operator& a, const Operator& b) {
  const auto [sylvester, order] = sylvesterAndOrder(a, b);
  return interpolatedGcrd(a, b, sylvester, order);
}

Operator gcrd(const Operator& a, const Operator& b) {
  if (std::min(a.order(), b.order()) <= 1) {
    return gcrdPlain(a, b);
  }
  const auto [sylvester, order] = sylvesterAndOrder(a, b);
  if (order == 0) {
    return Operator::one(a.field());
  }
  // Euclid's algorithm is quick where it takes few steps.
  const bool manySteps = std::min(a.order(), b.order()) - order >= tuning::gcrdSteps;
  const auto result = manySteps ? interpolatedGcrd(a, b, sylvester, order) : std::nullopt;
  return result ? *result : gcrdPlain(a, b);
}

Operator lclm(const Operator& a, const Operator& b) {
  if (a.isZero() || b.isZero()) {
    return a.isZero() ? a : b;
  }
  if (a.order() == 0 || b.order() == 0) {
    return (a.order() == 0 ? b : a).monic();
  }
  requireSize(size::sylvesterMinors(shapeOf(a.numerator()), shapeOf(b.numerator())), "the LCLM");
  const Sylvester sylvester(a.numerator(), b.numerator(), a.order() + b.order() + 1);
  return Operator(sylvester.multipleOfA(firstDependence(sylvester.vectors()))).monic();
}

} // namespace priccati::internal
