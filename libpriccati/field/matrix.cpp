#include "field/matrix.hpp"

#include <algorithm>

namespace priccati::internal {

Matrix::Matrix(Field field, Index rows, Index columns)
    : field_(std::move(field)), rows_(rows), columns_(columns), words_(rows * columns * field_.degree()) {}

Matrix Matrix::identity(const Field& field, Index size) {
  Matrix result(field, size, size);
  for (Index i = 0; i < size; ++i) {
    *result.at(i, i) = 1;
  }
  return result;
}

void Matrix::set(Index i, Index j, const Element& value) {
  std::copy(value.words().begin(), value.words().end(), at(i, j));
}

void Matrix::appendRow(std::span<const Word> row) {
  words_.insert(words_.end(), row.begin(), row.end());
  words_.resize(++rows_ * columns_ * field_.degree());
}

Matrix Matrix::block(Index firstRow, Index firstColumn, Index rows, Index columns) const {
  Matrix result(field_, rows, columns);
  for (Index i = 0; i < rows; ++i) {
    std::copy_n(at(firstRow + i, firstColumn), columns * field_.degree(), result.at(i, 0));
  }
  return result;
}

Matrix Matrix::transposed() const {
  Matrix result(field_, columns_, rows_);
  for (Index i = 0; i < rows_; ++i) {
    for (Index j = 0; j < columns_; ++j) {
      std::copy_n(at(i, j), field_.degree(), result.at(j, i));
    }
  }
  return result;
}

Matrix Matrix::operator*(const Matrix& other) const {
  Matrix result(field_, rows_, other.columns_);
  std::vector<Wide> sums(other.columns_);
  for (Index i = 0; i < rows_; ++i) {
    checkpoint();
    if (field_.degree() == 1) {
      for (Index k = 0; k < columns_; ++k) {
        field_.modulus().accumulateScaled(sums.data(), other.at(k, 0), *at(i, k), other.columns_);
      }
      field_.modulus().collect(result.at(i, 0), sums.data(), other.columns_);
    } else {
      for (Index k = 0; k < columns_; ++k) {
        field_.addScaled(result.at(i, 0), other.at(k, 0), (*this)(i, k), other.columns_);
      }
    }
  }
  return result;
}

Matrix Matrix::operator*(const Element& c) const {
  Matrix result(field_, rows_, columns_);
  result.addScaled(*this, c);
  return result;
}

void Matrix::addScaled(const Matrix& other, const Element& c) {
  field_.addScaled(words_.data(), other.words_.data(), c, rows_ * columns_);
}

Matrix Matrix::overPrimeField() const {
  const Index n = field_.degree();
  if (n == 1) {
    return *this;
  }
  Matrix result(field_.primeField(), rows_ * n, columns_ * n);
  for (Index i = 0; i < rows_; ++i) {
    for (Index j = 0; j < columns_; ++j) {
      const Words entry = (*this)(i, j).multiplicationMatrix();
      for (Index k = 0; k < n; ++k) {
        std::copy_n(&entry[k * n], n, result.at(i * n + k, j * n));
      }
    }
  }
  return result;
}

std::vector<Index> Matrix::reduce() {
  std::vector<Index> pivots;
  for (Index j = 0; j < columns_ && std::ssize(pivots) < rows_; ++j) {
    checkpoint();
    const Index top = std::ssize(pivots);
    Index found = top;
    while (found < rows_ && field_.isZero(at(found, j))) {
      ++found;
    }
    if (found == rows_) {
      continue;
    }
    if (found != top) {
      std::swap_ranges(at(top, 0), at(top + 1, 0), at(found, 0));
    }
    field_.scale(at(top, j), at(top, j), (*this)(top, j).inverse(), columns_ - j);
    for (Index i = 0; i < rows_; ++i) {
      if (i != top && !field_.isZero(at(i, j))) {
        field_.addScaled(at(i, j), at(top, j), -(*this)(i, j), columns_ - j);
      }
    }
    pivots.push_back(j);
  }
  return pivots;
}

Index Matrix::rank() const { return std::ssize(Matrix(*this).reduce()); }

Matrix Matrix::kernel() const {
  Matrix echelon = *this;
  const std::vector<Index> pivots = echelon.reduce();
  Matrix result(field_, columns_ - std::ssize(pivots), columns_);
  Index passed = 0;
  for (Index j = 0; j < columns_; ++j) {
    if (passed < std::ssize(pivots) && pivots[passed] == j) {
      ++passed;
      continue;
    }
    *result.at(j - passed, j) = 1;
    for (Index i = 0; i < passed; ++i) {
      result.set(j - passed, pivots[i], -echelon(i, j));
    }
  }
  return result;
}

Matrix Matrix::inverse() const {
  Matrix both(field_, rows_, 2 * rows_);
  for (Index i = 0; i < rows_; ++i) {
    std::copy(at(i, 0), at(i + 1, 0), both.at(i, 0));
    *both.at(i, rows_ + i) = 1;
  }
  ensure(both.reduce().back() < rows_, "a matrix is invertible");
  return both.block(0, rows_, rows_, rows_);
}

std::optional<Index> RowSpace::insert(Words& row) {
  checkpoint();
  const Index n = field_.degree();
  for (Index k = 0; k < dimension(); ++k) {
    const Index at = pivots_[k] * n;
    if (!field_.isZero(&row[at])) {
      row.resize(std::max(row.size(), rows_[k].size()));
      field_.addScaled(&row[at], &rows_[k][at], -Element(field_, &row[at]), std::ssize(rows_[k]) / n - pivots_[k]);
    }
  }
  const Index pivot = (std::find_if(row.begin(), row.end(), [](Word word) { return word != 0; }) - row.begin()) / n;
  if (pivot >= width_) {
    return std::nullopt;
  }
  field_.scale(row.data(), row.data(), Element(field_, &row[pivot * n]).inverse(), std::ssize(row) / n);
  rows_.push_back(row);
  pivots_.push_back(pivot);
  return pivot;
}

bool RowSpace::insertAll(const Matrix& rows) {
  const Index before = dimension();
  for (Index i = 0; i < rows.rows(); ++i) {
    Words row = rows.row(i);
    if (!insert(row)) {
      rows_.resize(before);
      pivots_.resize(before);
      return false;
    }
  }
  return true;
}

} // namespace priccati::internal
