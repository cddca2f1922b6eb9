#include "exact/q_matrix.hpp"

#include "core/owned.hpp"
#include "core/tuning.hpp"

namespace priccati::internal {

QMatrix::QMatrix(Index rows, Index columns) {
  requireSize(size::table(rows, columns, 4), "a matrix over Q");
  checkpoint();
  requireRoom(size::table(rows, columns, 4));
  fmpq_mat_init(&value_, rows, columns);
}

QMatrix::QMatrix(const QMatrix& other) : QMatrix(other.rows(), other.columns()) {
  requireRoom(other.words());
  fmpq_mat_set(&value_, &other.value_);
}

double QMatrix::words() const {
  double sum = 0;
  for (Index i = 0; i < rows(); ++i) {
    for (Index j = 0; j < columns(); ++j) {
      sum += wordsOf(at(i, j)->num) + (at(i, j)->den == 1 ? 0 : wordsOf(at(i, j)->den));
    }
  }
  return sum;
}

double QMatrix::eliminationCost() const {
  const double minor = size::table(std::min(rows(), columns()), meanWords());
  return size::table(rows(), columns(), std::min(rows(), columns()), productCost(minor, minor));
}

template <class Call> QMatrix QMatrix::filled(Index rows, Index columns, double words, double cost, const Call& call) {
  // Each entry ends in a gcd.
  const double entries = size::table(rows, columns);
  return guarded({"a matrix over Q", entries * words, cost + (words > 4 ? entries * gcdCost(words, words) / 4 : 0)},
                 [&] {
                   QMatrix result(rows, columns);
                   call(&result.value_);
                   return result;
                 });
}

QMatrix QMatrix::identity(Index size) {
  QMatrix result(size, size);
  fmpq_mat_one(&result.value_);
  return result;
}

QMatrix QMatrix::flattened(const std::vector<QMatrix>& matrices) {
  const Index width = matrices[0].columns();
  QMatrix result(matrices[0].rows() * width, std::ssize(matrices));
  for (const QMatrix& each : matrices) {
    requireRoom(each.words());
  }
  for (Index i = 0; i < result.rows(); ++i) {
    for (Index j = 0; j < result.columns(); ++j) {
      fmpq_set(result.at(i, j), matrices[j].at(i / width, i % width));
    }
  }
  return result;
}

Rational QMatrix::operator()(Index i, Index j) const {
  return Rational(mpq_class(toGmp(&at(i, j)->num), toGmp(&at(i, j)->den)));
}

void QMatrix::set(Index i, Index j, const Rational& c) { // NOLINT(readability-make-member-function-const)
  requireRoom(c.words());
  fmpq_set_mpq(at(i, j), c.value().get_mpq_t());
}

QMatrix QMatrix::block(Index firstRow, Index firstColumn, Index rows, Index columns) const {
  QMatrix result(rows, columns);
  for (Index at = 0; at < rows * columns; ++at) {
    const fmpq* entry = this->at(firstRow + at / columns, firstColumn + at % columns);
    requireRoom(wordsOf(entry->num) + wordsOf(entry->den));
    fmpq_set(result.at(at / columns, at % columns), entry);
  }
  return result;
}

QMatrix QMatrix::beside(const QMatrix& other) const {
  QMatrix result(rows(), columns() + other.columns());
  requireRoom(words() + other.words());
  fmpq_mat_concat_horizontal(&result.value_, &value_, &other.value_);
  return result;
}

QMatrix QMatrix::transposed() const {
  QMatrix result(columns(), rows());
  requireRoom(words());
  fmpq_mat_transpose(&result.value_, &value_);
  return result;
}

QMatrix QMatrix::operator+(const QMatrix& other) const {
  return filled(rows(), columns(), meanWords() + other.meanWords(), 0,
                [&](fmpq_mat_struct* out) { fmpq_mat_add(out, &value_, &other.value_); });
}

QMatrix QMatrix::operator*(const QMatrix& other) const {
  const double first = meanWords();
  const double second = other.meanWords();
  return filled(rows(), other.columns(), first + second,
                size::table(rows(), columns(), other.columns(), productCost(first, second)),
                [&](fmpq_mat_struct* out) { fmpq_mat_mul(out, &value_, &other.value_); });
}

QMatrix QMatrix::operator*(const Rational& c) const {
  return filled(rows(), columns(), meanWords() + c.height(), 0, [&](fmpq_mat_struct* out) {
    Owned<fmpq> factor(fmpq_init, fmpq_clear);
    fmpq_set_mpq(factor.get(), c.value().get_mpq_t());
    fmpq_mat_scalar_mul_fmpq(out, &value_, factor.get());
  });
}

std::vector<Index> QMatrix::reduce() {
  *this = filled(rows(), columns(), meanWords(), eliminationCost(),
                 [&](fmpq_mat_struct* out) { fmpq_mat_rref(out, &value_); });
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
  const QMatrix generators = transposed();
  const QMatrix result = filled(columns(), rows(), meanWords(), eliminationCost(), [&](fmpq_mat_struct* out) {
    const auto init = [&](fmpz_mat_struct* m) { fmpz_mat_init(m, columns(), rows()); };
    Owned<fmpz_mat_struct> integers(init, fmpz_mat_clear);
    Owned<fmpz_mat_struct> hermite(init, fmpz_mat_clear);
    Fmpz denominator;
    fmpq_mat_get_fmpz_mat_matwise(integers.get(), denominator.get(), &generators.value_);
    fmpz_mat_hnf(hermite.get(), integers.get());
    fmpq_mat_set_fmpz_mat_div_fmpz(out, hermite.get(), denominator.get());
  });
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
  return byFlint({"a characteristic polynomial", words(), eliminationCost()},
                 [&](fmpq_poly_struct* out) { fmpq_mat_charpoly(out, &value_); });
}

Rational QMatrix::traceWith(const QMatrix& other) const {
  const double each = meanWords() + other.meanWords();
  return filled(1, 1, each, size::table(rows(), columns(), each > 4 ? gcdCost(each, each) : 1),
                [&](fmpq_mat_struct* out) {
                  for (Index i = 0; i < rows(); ++i) {
                    for (Index j = 0; j < columns(); ++j) {
                      if (fmpq_is_zero(at(i, j)) == 0) {
                        fmpq_addmul(fmpq_mat_entry(out, 0, 0), at(i, j), other.at(j, i));
                      }
                    }
                  }
                })(0, 0);
}

void Transfer<QMatrix>::append(std::string& bytes, const QMatrix& matrix) {
  appendInteger(bytes, static_cast<long>(matrix.rows()));
  appendInteger(bytes, static_cast<long>(matrix.columns()));
  for (Index at = 0; at < matrix.rows() * matrix.columns(); ++at) {
    Transfer<Rational>::append(bytes, matrix(at / matrix.columns(), at % matrix.columns()));
  }
}

QMatrix Transfer<QMatrix>::take(std::string_view& bytes) {
  const Index rows = takeInteger(bytes).get_si();
  QMatrix matrix(rows, takeInteger(bytes).get_si());
  for (Index at = 0; at < rows * matrix.columns(); ++at) {
    matrix.set(at / matrix.columns(), at % matrix.columns(), Transfer<Rational>::take(bytes));
  }
  return matrix;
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
