#include "support/samples_over_q.hpp"

#include "rational/gcrd.hpp"

namespace priccati::internal::testing {

QPoly randomQPoly(Index degree) {
  std::vector<Rational> coefficients;
  for (Index i = 0; i <= degree; ++i) {
    coefficients.emplace_back(randomIndex(i == degree ? 1 : -9, 9));
  }
  return QPoly(coefficients);
}

QOperator randomQOperator(Index order, Index degree) {
  QPolys rows;
  while (std::ssize(rows) <= order) {
    rows.push_back(randomQPoly(degree));
  }
  return QOperator(QPolyOperator({}, std::move(rows)));
}

QOperator randomHypergeometric(Index order, Index numerators) {
  const auto product = [](Index count, Index fifths) {
    QOperator result = QOperator::one({});
    for (Index k = 0; k < count; ++k) {
      result = result * (overQ("x*D") + QOperator(QPoly(Rational(randomIndex(-4, 4), 2) + Rational(fifths, 5))));
    }
    return result;
  };
  const QOperator left = product(order, 0);
  return left - overQ("x") * product(numerators, randomIndex(0, 1) == 0 ? 1 : 2);
}

QOperator randomGauge(const QOperator& op) {
  const QOperator map = randomQOperator(op.order() - 1, 1);
  return divideExactly(lclm(op, map), map).monic();
}

// The d-th power of sum x^n/n!^2 is killed by L_(d+1), where L_(k+1) = theta L_k - k (d + 1 - k) x L_(k-1). Multiplying
// its coefficients by n!^2 gives the operator.
QOperator walkOperator(Index dimension) {
  const QOperator theta = overQ("x*D");
  QPolys before{QPoly::one()}; // by powers of x, polynomials in theta
  QPolys now{QPoly::x()};
  for (Index k = 1; k <= dimension; ++k) {
    QPolys next(k / 2 + 2);
    for (Index j = 0; j < std::ssize(now); ++j) {
      next[j] += now[j] * QPoly::linear(-j);
    }
    for (Index j = 0; j < std::ssize(before) && j + 1 < std::ssize(next); ++j) {
      next[j + 1] -= before[j] * Rational(k * (dimension + 1 - k));
    }
    before = std::exchange(now, std::move(next));
  }
  QOperator sum{Rationals()};
  for (Index j = 0; j < std::ssize(now) && !now[j].isZero(); ++j) {
    QPoly row = now[j];
    for (Index i = 1; i < j; ++i) {
      row = row * pow(QPoly::linear(-i), 2);
    }
    row = j == 0 ? row.shiftedDown(2) : row;
    QOperator term{Rationals()};
    for (Index i = row.degree(); i >= 0; --i) {
      term = term * theta + QOperator(QPoly(row[i]));
    }
    sum = sum + QOperator(QPoly::one().shiftedUp(j)) * term;
  }
  return sum;
}

} // namespace priccati::internal::testing
