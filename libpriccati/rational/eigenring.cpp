#include "rational/eigenring.hpp"

#include "rational/gcrd.hpp"
#include "rational/primes.hpp"

namespace priccati::internal {

Eigenring::Eigenring(const QPolyOperator& op, const std::vector<LocalData>& places, const QPoly& avoided)
    : op_(op), basis_(endomorphisms(op, places)), values_(op, ordinaryInteger(op.lead() * avoided), op.order()),
      matrices_(values_.actions(basis_)) {}

std::vector<QOperator> Eigenring::kernelsOf(const std::vector<QMatrix>& elements) const {
  const std::optional<QMatrix> coordinates = QMatrix::flattened(matrices_).solve(QMatrix::flattened(elements));
  ensure(coordinates.has_value(), "an element lies in the eigenring");
  std::vector<QOperator> factors;
  for (Index j = 0; j < coordinates->columns(); ++j) {
    QOperator sum{Rationals()};
    for (Index k = 0; k < coordinates->rows(); ++k) {
      if (const Rational c = (*coordinates)(k, j); !c.isZero()) {
        sum = sum + basis_[k].scaled(QFunction(QPoly(c)));
      }
    }
    factors.push_back(gcrd(QOperator(op_), sum));
    ensure(factors.back().order() + elements[j].rank() == op_.order(), "a factor has the order of its kernel");
  }
  return factors;
}

Index Eigenring::degree() const {
  const QConnection module = QConnection::ofOperator(op_);
  std::vector<QVector> rows;
  for (const QOperator& map : basis_) {
    rows.push_back(QVector::of(map.numerator().rows(), map.denominator()));
    for (Index j = 1; j < op_.order(); ++j) {
      rows.push_back(module.derivative(rows.back()));
    }
  }
  return BasicRationalMatrix<QPoly>::fromColumns(rows, op_.order()).numerator.degree();
}

} // namespace priccati::internal
