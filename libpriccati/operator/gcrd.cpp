#include "operator/gcrd.hpp"

#include <algorithm>

#include "core/tuning.hpp"
#include "matrix/dependence.hpp"
#include "matrix/sampling.hpp"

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

  PolyMatrix matrix() const { return PolyMatrix::fromColumns(vectors()).transposed(); }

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
std::optional<Operator> interpolatedGcrd(const Operator& a, const Operator& b, Index order) {
  const Field& field = a.field();
  const PolyMatrix sylvester = Sylvester(a.numerator(), b.numerator(), a.order() + b.order() - order).matrix();
  const Index rank = sylvester.rows();
  Sampler sampler(sylvester, [&](const Matrix& value, const Element& /*point*/) {
    RowSpace space(field, rank);
    Words last;
    for (Index i = 0; i < rank; ++i) {
      Words row = value.row(i);
      const std::optional<Index> pivot = space.insert(row);
      if (!pivot) {
        return Words();
      }
      last = pivot == rank - 1 ? Words(row.begin() + *pivot * field.degree(), row.end()) : last;
    }
    return last;
  });
  const Index most = 3 * (rank * sylvester.degree() + 16);
  for (Index count = 16; count <= most && sampler.extendTo(count); count += count / 2) {
    if (std::optional<Polys> rows = guessNumerators(sampler.samples())) {
      const Operator candidate(PolyOperator(field, Polys(rows->rbegin(), rows->rend())));
      if (candidate.order() == order && dividesOnRight(candidate, a) && dividesOnRight(candidate, b)) {
        return candidate.monic();
      }
    }
  }
  return std::nullopt;
}

/// An upper bound on the order of the GCRD that is nearly always that order: the rank can only drop at a point.
Index likelyOrder(const Operator& a, const Operator& b) {
  requireSize(size::sylvesterMinors(shapeOf(a.numerator()), shapeOf(b.numerator())), "the table for the GCRD");
  const Index limit = a.order() + b.order();
  return limit -
         Sylvester(a.numerator(), b.numerator(), limit).matrix().at(randomPoint(Poly::one(a.field()), 0)).rank();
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
  const Index order = likelyOrder(a, b);
  return order < std::min(a.order(), b.order()) ? interpolatedGcrd(a, b, order) : gcrdPlain(a, b);
}

Operator gcrd(const Operator& a, const Operator& b) {
  if (std::min(a.order(), b.order()) <= 1) {
    return gcrdPlain(a, b);
  }
  const Index order = likelyOrder(a, b);
  if (order == 0) {
    return Operator::one(a.field());
  }
  // Euclid's algorithm is quick where it takes few steps.
  const bool manySteps = std::min(a.order(), b.order()) - order >= tuning::gcrdSteps;
  const auto result = manySteps ? interpolatedGcrd(a, b, order) : std::nullopt;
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
