#include "local/newton.hpp"

#include "operator/euler.hpp"

namespace priccati::internal {

namespace {

/// The m-th derivative over m!, which exists in every characteristic.
KPoly dividedDerivative(const KPoly& f, Index m) { return f.dividedDerivative(m); }

Poly dividedDerivative(const Poly& f, Index m) {
  const Modulus& p = f.field().modulus();
  Words binomials(std::max<Index>(f.length() - m, 0), 1);
  for (Index k = 0; k < m; ++k) {
    checkpoint();
    for (Index i = 1; i < std::ssize(binomials); ++i) {
      binomials[i] = p.add(binomials[i], binomials[i - 1]);
    }
  }
  return f.shiftedDown(m).weighted(binomials);
}

} // namespace

std::vector<Edge> newtonPolygon(const std::vector<Index>& valuations) {
  const Index lowest = valuations.rend() - std::ranges::min_element(valuations.rbegin(), valuations.rend()) - 1;
  std::vector<Edge> edges{{0, lowest, 0}};
  for (Index left = lowest; left + 1 < std::ssize(valuations); left = edges.back().right) {
    std::optional<Edge> best;
    for (Index j = left + 1; j < std::ssize(valuations); ++j) {
      if (valuations[j] != noValuation) {
        const Edge edge{left, j, valuations[j] - valuations[left]};
        best = !best || edge.slope() <= best->slope() ? edge : best;
      }
    }
    edges.push_back(*best);
  }
  return edges;
}

template <class P>
LocalForm<P>::LocalForm(const BasicPolyOperator<P>& op, P place, bool isLazy)
    : place_(std::move(place)), isLazy_(isLazy && place_.degree() > 1), rows_(op.rows()), taylor_(rows_.size()),
      valuations_(rows_.size(), noValuation) {
  for (Index j = op.order(); j >= 0; --j) {
    const Index first = isAtInfinity() ? j - rows_[j].degree() : -j;
    for (Index n = first; !rows_[j].isZero() && n <= valuations_.back() && valuations_[j] == noValuation; ++n) {
      valuations_[j] = vanishesAt(coefficient(j, n), place_) ? noValuation : n;
    }
  }
}

template <class P> P LocalForm<P>::coefficient(Index j, Index n) {
  const P& row = rows_[j];
  if (isAtInfinity()) {
    return P(j % 2 == 0 ? row[j - n] : -row[j - n]);
  }
  const Index m = n + j;
  if (m < 0 || m > row.degree()) {
    return P(row.field());
  }
  if (place_ == P::x(row.field())) {
    return P(row[m]);
  }
  while (std::ssize(taylor_[j]) <= m) {
    checkpoint();
    P derivative = dividedDerivative(row, std::ssize(taylor_[j]));
    taylor_[j].push_back(isLazy_ ? std::move(derivative) : derivative % place_);
  }
  return taylor_[j][m];
}

template <class P> std::vector<P> LocalForm<P>::level(Index n) {
  std::vector<P> rows;
  for (Index j = 0; j < std::ssize(rows_); ++j) {
    rows.push_back(coefficient(j, n));
  }
  return BasicBivariate<P>(place_.field(), inPowersOfTheta(std::move(rows), isAtInfinity() ? 1 : -1)).takeRows();
}

template class LocalForm<Poly>;
template class LocalForm<KPoly>;

} // namespace priccati::internal
