#include "polynomial/q_matrix.hpp"

#include "core/owned.hpp"
#include "core/tuning.hpp"
#include "polynomial/stoppable.hpp"

namespace priccati::internal {

QMatrix::QMatrix(Index rows, Index columns) {
  requireSize(size::table(rows, columns, 4), "a matrix over Q");
  checkpoint();
  fmpq_mat_init(&value_, rows, columns);
}

QMatrix QMatrix::identity(Index size) {
  QMatrix result(size, size);
  fmpq_mat_one(&result.value_);
  return result;
}

QMatrix QMatrix::flattened(const std::vector<QMatrix>& matrices) {
  const Index width = matrices[0].columns();
  QMatrix result(matrices[0].rows() * width, std::ssize(matrices));
  for (Index i = 0; i < result.rows(); ++i) {
    for (Index j = 0; j < result.columns(); ++j) {
      fmpq_set(result.at(i, j), matrices[j].at(i / width, i % width));
    }
  }
  return result;
}

Rational QMatrix::operator()(Index i, Index j) const {
  mpq_class value;
  fmpq_get_mpq(value.get_mpq_t(), at(i, j));
  return Rational(std::move(value));
}

void QMatrix::set(Index i, Index j, const Rational& c) { // NOLINT(readability-make-member-function-const)
  fmpq_set_mpq(at(i, j), c.value().get_mpq_t());
}

QMatrix QMatrix::block(Index firstRow, Index firstColumn, Index rows, Index columns) const {
  QMatrix result(rows, columns);
  for (Index at = 0; at < rows * columns; ++at) {
    fmpq_set(result.at(at / columns, at % columns), this->at(firstRow + at / columns, firstColumn + at % columns));
  }
  return result;
}

QMatrix QMatrix::beside(const QMatrix& other) const {
  QMatrix result(rows(), columns() + other.columns());
  fmpq_mat_concat_horizontal(&result.value_, &value_, &other.value_);
  return result;
}

QMatrix QMatrix::transposed() const {
  QMatrix result(columns(), rows());
  fmpq_mat_transpose(&result.value_, &value_);
  return result;
}

QMatrix QMatrix::operator+(const QMatrix& other) const {
  QMatrix result(rows(), columns());
  fmpq_mat_add(&result.value_, &value_, &other.value_);
  return result;
}

QMatrix QMatrix::operator*(const QMatrix& other) const {
  QMatrix result(rows(), other.columns());
  fmpq_mat_mul(&result.value_, &value_, &other.value_);
  return result;
}

QMatrix QMatrix::operator*(const Rational& c) const {
  Owned<fmpq> factor(fmpq_init, fmpq_clear);
  fmpq_set_mpq(factor.get(), c.value().get_mpq_t());
  QMatrix result(rows(), columns());
  fmpq_mat_scalar_mul_fmpq(&result.value_, &value_, factor.get());
  return result;
}

std::vector<Index> QMatrix::reduce() {
  double bits = 0;
  for (Index at = 0; at < rows() * columns(); ++at) {
    bits += static_cast<double>(fmpq_height_bits(this->at(at / columns(), at % columns())));
  }
  if (size::table(size::wordsOfBits(bits), rows(), std::min(rows(), columns())) < tuning::stoppableEliminationWords) {
    fmpq_mat_rref(&value_, &value_);
  } else {
    const QPolys entries = runStoppably([&] {
      fmpq_mat_rref(&value_, &value_);
      QPolys all;
      for (Index at = 0; at < rows() * columns(); ++at) {
        all.emplace_back((*this)(at / columns(), at % columns()));
      }
      return all;
    });
    for (Index at = 0; at < std::ssize(entries); ++at) {
      set(at / columns(), at % columns(), entries[at][0]);
    }
  }
  std::vector<Index> pivots;
  for (Index j = 0; j < columns() && std::ssize(pivots) < rows(); ++j) {
    if (fmpq_is_zero(at(std::ssize(pivots), j)) == 0) {
      pivots.push_back(j);
    }
  }
  return pivots;
}

QMatrix QMatrix::kernel() const {
  QMatrix echelon = *this;
  const std::vector<Index> pivots = echelon.reduce();
  QMatrix result(columns(), columns() - std::ssize(pivots));
  Index passed = 0;
  for (Index j = 0; j < columns(); ++j) {
    if (passed < std::ssize(pivots) && pivots[passed] == j) {
      ++passed;
      continue;
    }
    fmpq_one(result.at(j, j - passed));
    for (Index i = 0; i < passed; ++i) {
      fmpq_neg(result.at(pivots[i], j - passed), echelon.at(i, j));
    }
  }
  return result;
}

QMatrix QMatrix::image() const {
  QMatrix echelon = transposed();
  return echelon.block(0, 0, std::ssize(echelon.reduce()), rows()).transposed();
}

QMatrix QMatrix::lattice() const {
  Owned<fmpz_mat_struct> integers([&](fmpz_mat_struct* m) { fmpz_mat_init(m, columns(), rows()); }, fmpz_mat_clear);
  Owned<fmpz_mat_struct> hermite([&](fmpz_mat_struct* m) { fmpz_mat_init(m, columns(), rows()); }, fmpz_mat_clear);
  Fmpz denominator;
  const QMatrix generators = transposed();
  fmpq_mat_get_fmpz_mat_matwise(integers.get(), denominator.get(), &generators.value_);
  fmpz_mat_hnf(hermite.get(), integers.get());
  QMatrix result(columns(), rows());
  fmpq_mat_set_fmpz_mat_div_fmpz(&result.value_, hermite.get(), denominator.get());
  return result.block(0, 0, rank(), rows()).transposed();
}

std::optional<QMatrix> QMatrix::solve(const QMatrix& right) const {
  QMatrix both = beside(right);
  const std::vector<Index> pivots = both.reduce();
  if (std::ssize(pivots) != columns() || pivots.back() != columns() - 1) {
    return std::nullopt;
  }
  return both.block(0, columns(), columns(), right.columns());
}

QPoly QMatrix::characteristicPolynomial() const {
  QPoly result;
  fmpq_mat_charpoly(result.get(), &value_);
  return result;
}

Rational QMatrix::traceWith(const QMatrix& other) const {
  QMatrix sum(1, 1);
  for (Index i = 0; i < rows(); ++i) {
    for (Index j = 0; j < columns(); ++j) {
      if (fmpq_is_zero(at(i, j)) == 0) {
        fmpq_addmul(sum.at(0, 0), at(i, j), other.at(j, i));
      }
    }
  }
  return sum(0, 0);
}

QMatrix evaluate(const QPoly& f, const QMatrix& matrix) {
  const QMatrix one = QMatrix::identity(matrix.rows());
  QMatrix result = one * f.lead();
  for (Index i = f.degree() - 1; i >= 0; --i) {
    result = result * matrix + one * f[i];
  }
  return result;
}

QMatrix traceForm(const std::vector<QMatrix>& left, const std::vector<QMatrix>& right) {
  QMatrix traces(std::ssize(left), std::ssize(right));
  for (Index i = 0; i < traces.rows(); ++i) {
    for (Index j = 0; j < traces.columns(); ++j) {
      traces.set(i, j, left[i].traceWith(right[j]));
    }
  }
  return traces;
}

} // namespace priccati::internal
