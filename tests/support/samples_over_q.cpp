#include "support/samples_over_q.hpp"

#include "rational/gcrd.hpp"

namespace priccati::internal::testing {

KPoly randomKPoly(Index degree) {
  Scalars coefficients;
  for (Index i = 0; i <= degree; ++i) {
    coefficients.emplace_back(randomIndex(i == degree ? 1 : -9, 9));
  }
  return {Rationals(), coefficients};
}

KOperator randomKOperator(Index order, Index degree) {
  KPolys rows;
  while (std::ssize(rows) <= order) {
    rows.push_back(randomKPoly(degree));
  }
  return KOperator::ofSymbol(KBivariate(Rationals(), std::move(rows)));
}

KOperator randomHypergeometric(Index order, Index numerators) {
  const auto product = [](Index count, Index fifths) {
    KOperator result = KOperator::one(Rationals());
    for (Index k = 0; k < count; ++k) {
      result =
          result * (overQ("x*D") + KOperator(KPoly(Scalar(Rational(randomIndex(-4, 4), 2) + Rational(fifths, 5)))));
    }
    return result;
  };
  const KOperator left = product(order, 0);
  return left - overQ("x") * product(numerators, randomIndex(0, 1) == 0 ? 1 : 2);
}

KOperator randomGauge(const KOperator& op) {
  const KOperator map = randomKOperator(op.order() - 1, 1);
  return divideExactly(lclm(op, map), map).monic();
}

// The d-th power of sum x^n/n!^2 is killed by L_(d+1), where L_(k+1) = theta L_k - k (d + 1 - k) x L_(k-1). Multiplying
// its coefficients by n!^2 gives the operator.
KOperator walkOperator(Index dimension) {
  const KOperator theta = overQ("x*D");
  KPolys before{KPoly::one(Rationals())}; // by powers of x, polynomials in theta
  KPolys now{KPoly::x(Rationals())};
  for (Index k = 1; k <= dimension; ++k) {
    KPolys next(k / 2 + 2, KPoly(Rationals()));
    for (Index j = 0; j < std::ssize(now); ++j) {
      next[j] += now[j] * KPoly::linear(-j);
    }
    for (Index j = 0; j < std::ssize(before) && j + 1 < std::ssize(next); ++j) {
      next[j + 1] -= before[j] * Rational(k * (dimension + 1 - k));
    }
    before = std::exchange(now, std::move(next));
  }
  KOperator sum{Rationals()};
  for (Index j = 0; j < std::ssize(now) && !now[j].isZero(); ++j) {
    KPoly row = now[j];
    for (Index i = 1; i < j; ++i) {
      row = row * pow(KPoly::linear(-i), 2);
    }
    row = j == 0 ? row.shiftedDown(2) : row;
    KOperator term{Rationals()};
    for (Index i = row.degree(); i >= 0; --i) {
      term = term * theta + KOperator(KPoly(row[i]));
    }
    sum = sum + KOperator(KPoly::one(Rationals()).shiftedUp(j)) * term;
  }
  return sum;
}

} // namespace priccati::internal::testing
