#include "operator/descent.hpp"

#include "operator/gcrd.hpp"

namespace priccati::internal {

namespace {

std::optional<PolyOperator> restricted(const PolyOperator& op, const Point& point) {
  Polys rows;
  for (const Poly& row : op.rows()) {
    std::optional<Poly> smaller = point.restrict(row);
    if (!smaller) {
      return std::nullopt;
    }
    rows.push_back(std::move(*smaller));
  }
  return PolyOperator(point.minpoly().field(), std::move(rows));
}

/// Each coefficient to the power p^steps.
Poly conjugated(const Poly& f, Index steps) {
  Poly image(f.field());
  for (Index i = f.degree(); i >= 0; --i) {
    Element c = f[i];
    for (Index k = 0; k < steps; ++k) {
      c = c.frobenius();
    }
    image.addTerm(c, i);
  }
  return image;
}

} // namespace

PolyOperator lclmOfConjugates(const PolyOperator& op, const Point& point) {
  PolyOperator sum = op;
  for (PolyOperator conjugate = op;;) {
    if (std::optional<PolyOperator> result = restricted(sum, point)) {
      return std::move(*result);
    }
    conjugate = conjugate.map([&](const Poly& row) { return conjugated(row, point.minpoly().field().degree()); });
    sum = lclm(Operator(sum), Operator(conjugate)).numerator();
  }
}

} // namespace priccati::internal
