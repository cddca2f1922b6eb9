#include "support/samples.hpp"

#include "curve/function_field.hpp"
#include "operator/gcrd.hpp"

namespace priccati::internal::testing {

Field fieldOf(Index p, Index degree) {
  Irreducibles irreducibles(Field(static_cast<Word>(p)));
  for (;;) {
    if (const Poly minpoly = irreducibles.next(); minpoly.degree() == degree) {
      return {static_cast<Word>(p), minpoly.words()};
    }
  }
}

Index randomIndex(Index low, Index high) { return low + static_cast<Index>(randomBelow(high - low + 1)); }

Poly randomPoly(const Field& field, Index degree) {
  Poly result = Poly::random(field, degree);
  while (result.degree() < degree) {
    result.addTerm(field.random(), degree);
  }
  return result;
}

Bivariate randomBivariate(const Field& field, Index degreeX, Index degreeY) {
  Polys rows;
  for (Index j = 0; j < degreeY; ++j) {
    rows.push_back(Poly::random(field, degreeX + 1));
  }
  rows.push_back(randomPoly(field, degreeX));
  return {field, std::move(rows)};
}

Operator randomOperator(const Field& field, Index order, Index degree) {
  return Operator::ofSymbol(randomBivariate(field, degree, order));
}

PolyMatrix randomMatrix(const Field& field, Index rows, Index columns, Index degree) {
  return PolyMatrix(field, rows, columns).map([&](const Poly&) { return Poly::random(field, degree + 1); });
}

Curve randomCurve(const Field& field, Index degreeX, Index degreeY) {
  for (;;) {
    Bivariate curve(field);
    for (Index terms = randomIndex(2, (degreeX + 1) * (degreeY + 1)); terms > 0; --terms) {
      curve.addTerm(field.random(), randomIndex(0, degreeX), randomIndex(0, degreeY));
    }
    if (curve.degreeY() == degreeY && !curve.derivativeY().isZero() && isIrreducible(curve)) {
      return Curve(curve);
    }
  }
}

Operator randomTwin(const Operator& op) {
  for (Index degree = 1;; ++degree) {
    const Operator map = randomOperator(op.field(), op.order() - 1, std::min<Index>(degree, 4));
    if (gcrd(map, op).order() == 0) {
      return divideExactly(lclm(op, map), map).monic();
    }
  }
}

} // namespace priccati::internal::testing
