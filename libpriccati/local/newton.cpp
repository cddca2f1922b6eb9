#include "local/newton.hpp"

namespace priccati::internal {

namespace {

/// The m-th derivative over m!, which exists in every characteristic.
QPoly dividedDerivative(const QPoly& f, Index m) { return f.dividedDerivative(m); }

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

template <class P> std::vector<P> LocalForm<P>::level(Index n, Index from) {
  const auto& field = place_.field();
  std::vector<P> sum;
  for (Index j = std::ssize(rows_) - 1; j >= 0; --j) {
    checkpoint();
    if (!sum.empty()) { // times theta - j, or theta + j
      sum.insert(sum.begin(), P(field));
      for (Index i = 0; i + 1 < std::ssize(sum); ++i) {
        sum[i] += sum[i + 1] * field(isAtInfinity() ? j : -j);
      }
    }
    if (const P c = j >= from ? coefficient(j, n) : P(field); !c.isZero()) {
      sum.resize(std::max<std::size_t>(sum.size(), 1), P(field));
      sum[0] += c;
    }
  }
  return sum;
}

template class LocalForm<Poly>;
template class LocalForm<QPoly>;

} // namespace priccati::internal
