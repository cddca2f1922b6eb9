#include "connection/charpoly.hpp"

#include <atomic>

#include "connection/curvature.hpp"
#include "core/parallel.hpp"
#include "polynomial/interpolation.hpp"
#include "recurrence/derivative_recurrence.hpp"

namespace priccati::internal {

namespace {

std::vector<Point> ordinaryPoints(const Poly& lead, Index totalDegree) {
  std::vector<Point> points;
  Irreducibles irreducibles(lead.field());
  while (totalDegree > 0) {
    if (Poly candidate = irreducibles.next(); !(lead % candidate).isZero()) {
      totalDegree -= candidate.degree();
      points.emplace_back(std::move(candidate));
    }
  }
  return points;
}

/// `source` is an operator or a connection, and `equation` is what `curvatureAt` will solve for it.
template <class Source>
std::pair<Bivariate, bool> fromPoints(const Source& source, const Equation& equation, const Poly& lead, Index degree) {
  const Field& field = lead.field();
  const Index rank = equation.order() * equation.size();
  requireSize(size::recurrenceStep(equation.order(), equation.degree(), equation.size()),
              "the recurrence for the p-curvature");
  const std::vector<Point> points = ordinaryPoints(lead, degree + 1);
  Phase phase("the characteristic polynomial, from the p-curvature at " + std::to_string(points.size()) + " points");
  Polys values(points.size(), Poly(field));
  std::atomic<Index> zeros = 0;
  parallelFor(
      std::ssize(points), DerivativeRecurrence(equation.at(points[0])).skipNanoseconds(rank, field.characteristic()),
      [&](Index k) {
        const Matrix psi = curvatureAt(source, points[k]);
        values[k] = characteristicPolynomial(psi);
        zeros += std::ranges::count(psi.words(), 0) == std::ssize(psi.words()) ? 1 : 0;
      },
      &phase);

  Polys moduli;
  Matrix residues(field, 0, rank + 1);
  for (Index k = 0; k < std::ssize(points); ++k) {
    const Point& point = points[k];
    const Element scale = point(lead);
    Polys row;
    for (Index j = 0; j <= rank; ++j) {
      row.push_back(point.represent(values[k][j].frobeniusRoot() * scale));
    }
    const PolyMatrix residue(std::move(row), rank + 1);
    for (Index m = 0; m < point.degree(); ++m) {
      residues.appendRow(residue.coefficient(m).words());
    }
    moduli.push_back(point.minpoly());
  }
  Polys rows = chineseRemainder(moduli, residues);
  ensure(maxDegree(rows) <= degree, "the characteristic polynomial keeps its degree bound");
  return {{field, std::move(rows)}, zeros == std::ssize(points)};
}

} // namespace

Bivariate characteristicPolynomial(const PolyOperator& op) {
  if (op.isZero()) {
    throw InputError("the operator is zero");
  }
  if (op.order() == 0 || op.degreeX() == 0) {
    return op.symbol();
  }
  const PolyOperator primitive = op.primitive();
  return characteristicPolynomialAndZero(primitive).first * (op.lead() / primitive.lead());
}

std::pair<Bivariate, bool> characteristicPolynomialAndZero(const PolyOperator& op) {
  return fromPoints(op, Equation(op.rows()), op.lead(), op.degreeX());
}

Bivariate characteristicPolynomial(const Connection& module) {
  return fromPoints(module, module.horizontal(), pow(module.denominator(), module.rank()),
                    module.rank() * module.degree())
      .first;
}

} // namespace priccati::internal
