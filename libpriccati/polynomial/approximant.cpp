#include "polynomial/approximant.hpp"

#include <algorithm>

namespace priccati::internal {

namespace {

/// A row of the approximant basis.
struct Row {
  Index degree;
  Words coefficients; // of x^0 in all entries, then of x^1, ...
  Words residual;     // the row times the series
};

} // namespace

Polys leastApproximant(const Polys& series, Index precision) {
  const Field& field = series[0].field();
  const Index n = field.degree();
  const Index count = std::ssize(series);
  std::vector<Row> rows;
  for (Index j = 0; j < count; ++j) {
    rows.push_back({0, Words(count * n), series[j].words()});
    rows.back().coefficients[j * n] = 1;
    rows.back().residual.resize(precision * n);
  }

  for (Index order = 0; order < precision; ++order) {
    checkpoint();
    const Index at = order * n;
    Row* pivot = nullptr;
    for (Row& row : rows) {
      if (!field.isZero(&row.residual[at]) && (pivot == nullptr || row.degree < pivot->degree)) {
        pivot = &row;
      }
    }
    if (pivot == nullptr) {
      continue;
    }
    const Element unit = -Element(field, &pivot->residual[at]).inverse();
    for (Row& row : rows) {
      if (&row != pivot && !field.isZero(&row.residual[at])) {
        const Element c = Element(field, &row.residual[at]) * unit;
        field.addScaled(&row.residual[at], &pivot->residual[at], c, precision - order);
        field.addScaled(row.coefficients.data(), pivot->coefficients.data(), c, (pivot->degree + 1) * count);
      }
    }
    ++pivot->degree;
    pivot->coefficients.insert(pivot->coefficients.begin(), count * n, 0);
    std::shift_right(pivot->residual.begin() + at, pivot->residual.end(), n);
  }

  const Row& least = *std::min_element(rows.begin(), rows.end(), [](auto& a, auto& b) { return a.degree < b.degree; });
  Polys result(count, Poly(field));
  for (Index at = (least.degree + 1) * count - 1; at >= 0; --at) {
    result[at % count].addTerm(Element(field, &least.coefficients[at * n]), at / count);
  }
  return result;
}

} // namespace priccati::internal
