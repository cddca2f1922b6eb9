#include "operator/division.hpp"

#include <algorithm>

#include "core/tuning.hpp"
#include "polynomial/dependence.hpp"
#include "polynomial/interpolation.hpp"

namespace priccati::internal {

namespace {

/// b, D b, ..., D^(count - 1) b.
std::vector<Bivariate> leftShifts(const Bivariate& b, Index count) {
  const auto shifts = static_cast<double>(count);
  const auto degree = static_cast<double>(b.degreeX() + 1);
  const auto order = static_cast<double>(b.degreeY());
  requireSize(shifts * ((shifts / 2 + order) * rowOverhead + (std::min(shifts, degree) + order) * degree),
              "the table for the division");
  std::vector<Bivariate> result;
  for (Index k = 0; k < count; ++k) {
    result.push_back(k == 0 ? b : leftMultiplyByD(result.back()));
  }
  return result;
}

/// scale a = quotient b + remainder, all with polynomial coefficients.
struct PseudoDivision {
  Poly scale;
  Bivariate quotient;
  Bivariate remainder;
};

PseudoDivision pseudoDivide(const Bivariate& a, const Bivariate& b) {
  const Field& field = a.field();
  const std::vector<Bivariate> shifts = leftShifts(b, std::max<Index>(a.degreeY() - b.degreeY() + 1, 0));
  PseudoDivision result{Poly::one(field), Bivariate(field), a};
  while (result.remainder.degreeY() >= b.degreeY()) {
    const Index k = result.remainder.degreeY() - b.degreeY();
    Polys leads{result.remainder.lead(), b.lead()};
    removeContent(leads);
    result.scale = result.scale * leads[1];
    result.quotient = result.quotient * leads[1] + Bivariate(leads[0]).shiftedUp(k);
    result.remainder = result.remainder * leads[1] - shifts[k] * leads[0];
  }
  return result;
}

/// The operators D^i a and D^j b of order below `limit`, by increasing order.
class Sylvester {
public:
  Sylvester(const Bivariate& a, const Bivariate& b, Index limit) : limit_(limit) {
    const std::vector<Bivariate> ofA = leftShifts(a, limit - a.degreeY());
    const std::vector<Bivariate> ofB = leftShifts(b, limit - b.degreeY());
    for (Index order = 0; order < limit; ++order) {
      if (order >= a.degreeY()) {
        rows_.push_back({ofA[order - a.degreeY()], true});
      }
      if (order >= b.degreeY()) {
        rows_.push_back({ofB[order - b.degreeY()], false});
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
  Bivariate multipleOfA(const Polys& coefficients) const {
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
    Bivariate shift;
    bool ofA;
  };
  Index limit_;
  std::vector<Row> rows_;
};

void requireSylvesterSize(const Operator& a, const Operator& b, std::string_view what) {
  const auto degree = static_cast<double>((a.order() + 1) * (b.numerator().degreeX() + 1) +
                                          (b.order() + 1) * (a.numerator().degreeX() + 1));
  requireSize(static_cast<double>(a.order() + b.order() + 1) * degree, what);
}

/// At most points, the last row of the echelon form of Sylvester's matrix is the value of the monic GCRD (Li and
/// Nemes 1997). So a GCRD of low degree takes few points, however large the cofactors are.
std::optional<Operator> gcrdByInterpolation(const Operator& a, const Operator& b, const PolyMatrix& sylvester,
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
      const Operator candidate(Bivariate(field, Polys(rows->rbegin(), rows->rend())));
      if (candidate.order() == order && dividesOnRight(candidate, a) && dividesOnRight(candidate, b)) {
        return candidate.monic();
      }
    }
  }
  return std::nullopt;
}

} // namespace

OperatorDivision divide(const Operator& a, const Operator& b) {
  if (b.isZero()) {
    throw InputError("division by zero");
  }
  const auto [scale, quotient, remainder] = pseudoDivide(a.numerator(), b.numerator());
  const Poly denominator = scale * a.denominator();
  return {Operator(Fraction(quotient, denominator)) * Operator(b.denominator()),
          Operator(Fraction(remainder, denominator))};
}

Operator divideExactly(const Operator& a, const Operator& b) {
  OperatorDivision division = divide(a, b);
  ensure(division.remainder.isZero(), "a factor divides the operator");
  return division.quotient;
}

bool dividesOnRight(const Operator& divisor, const Operator& a) {
  return divisor.isZero() ? a.isZero() : pseudoDivide(a.numerator(), divisor.numerator()).remainder.isZero();
}

Operator gcrdPlain(const Operator& a, const Operator& b) {
  Bivariate u = a.numerator();
  Bivariate v = b.numerator();
  while (!v.isZero()) {
    u = std::exchange(v, pseudoDivide(u, v).remainder.primitive());
  }
  return Operator(u).monic();
}

Operator gcrd(const Operator& a, const Operator& b) {
  if (std::min(a.order(), b.order()) <= 1) {
    return gcrdPlain(a, b);
  }
  requireSylvesterSize(a, b, "the table for the GCRD");
  const Index limit = a.order() + b.order();
  // The rank can only drop at a point, so this is an upper bound on the order, and nearly always the order.
  const auto sylvester = PolyMatrix::fromColumns(Sylvester(a.numerator(), b.numerator(), limit).vectors()).transposed();
  const Index order = limit - sylvester.at(randomPoint(Poly::one(a.field()), 0)).rank();
  if (order == 0) {
    return Operator::one(a.field());
  }
  // Euclid's algorithm is quick where it takes few steps.
  const bool manySteps = std::min(a.order(), b.order()) - order >= tuning::gcrdSteps;
  const auto result = manySteps ? gcrdByInterpolation(a, b, sylvester, order) : std::nullopt;
  return result ? *result : gcrdPlain(a, b);
}

Operator lclm(const Operator& a, const Operator& b) {
  if (a.isZero() || b.isZero()) {
    return a.isZero() ? a : b;
  }
  if (a.order() == 0 || b.order() == 0) {
    return (a.order() == 0 ? b : a).monic();
  }
  requireSylvesterSize(a, b, "the LCLM");
  const Sylvester sylvester(a.numerator(), b.numerator(), a.order() + b.order() + 1);
  return Operator(sylvester.multipleOfA(firstDependence(sylvester.vectors()))).monic();
}

} // namespace priccati::internal
