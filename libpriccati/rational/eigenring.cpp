#include "rational/eigenring.hpp"

#include "core/tuning.hpp"
#include "operator/images.hpp"
#include "rational/gcrd.hpp"

namespace priccati::internal {

namespace {

QOperator combination(const std::vector<QOperator>& basis, const QMatrix& weights, Index column) {
  QOperator sum{Rationals()};
  for (Index k = 0; k < weights.rows(); ++k) {
    if (const Rational c = weights(k, column); !c.isZero()) {
      sum = sum + basis[k].scaled(QFunction(QPoly(c)));
    }
  }
  return sum;
}

/// A basis of the elements with integer coefficients over one denominator. They are nearly a maximal order, so that
/// the numbers of a conic stay small. That lattice is dual to the one that the coefficients span.
std::vector<QOperator> saturated(const std::vector<QOperator>& basis, Index order) {
  const Index count = std::ssize(basis);
  if (count < 4 || count > tuning::saturatedDimension) {
    return basis;
  }
  std::vector<QVector> columns;
  std::ranges::transform(basis, std::back_inserter(columns),
                         [](const QOperator& map) { return QVector::of(map.numerator().rows(), map.denominator()); });
  const BasicPolyMatrix<QPoly> rows = BasicRationalMatrix<QPoly>::fromColumns(columns, order).numerator;
  const Index length = rows.degree() + 1;
  QMatrix coefficients(count, order * length);
  for (Index at = 0; at < count * order * length; ++at) {
    coefficients.set(at % count, at / count, rows(at / count / length, at % count)[at / count % length]);
  }
  const QMatrix dual = coefficients.lattice().solve(QMatrix::identity(count))->transposed();
  std::vector<QOperator> result;
  for (Index j = 0; j < count; ++j) {
    result.push_back(combination(basis, dual, j));
  }
  return result;
}

} // namespace

Eigenring::Eigenring(const QPolyOperator& op, const std::vector<LocalData>& places, const QPoly& avoided)
    : op_(op), basis_(saturated(endomorphisms(op, places), op.order())),
      values_(op, ordinaryInteger(op.lead() * avoided), op.order()), matrices_(values_.actions(basis_)) {}

std::vector<QOperator> Eigenring::kernelsOf(const std::vector<QMatrix>& elements) const {
  const std::optional<QMatrix> coordinates = QMatrix::flattened(matrices_).solve(QMatrix::flattened(elements));
  ensure(coordinates.has_value(), "an element lies in the eigenring");
  std::vector<QOperator> factors;
  for (Index j = 0; j < coordinates->columns(); ++j) {
    factors.push_back(gcrd(QOperator(op_), combination(basis_, *coordinates, j)));
    ensure(factors.back().order() + elements[j].rank() == op_.order(), "a factor has the order of its kernel");
  }
  return factors;
}

Index Eigenring::degree() const {
  const QConnection module = QConnection::ofOperator(op_);
  std::vector<QVector> rows;
  for (const QOperator& map : basis_) {
    std::ranges::move(module.derivatives(QVector::of(map.numerator().rows(), map.denominator()), op_.order()),
                      std::back_inserter(rows));
  }
  return BasicRationalMatrix<QPoly>::fromColumns(rows, op_.order()).numerator.degree();
}

} // namespace priccati::internal
