#include "field/matrix.hpp"

#include <algorithm>
#include <numeric>

namespace priccati::internal {

namespace {

RowSpace rowSpaceOf(const Matrix& matrix) {
  RowSpace space(matrix.field(), matrix.columns());
  for (Index i = 0; i < matrix.rows() && space.dimension() < matrix.columns(); ++i) {
    Words row = matrix.row(i);
    space.insert(row);
  }
  return space;
}

} // namespace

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

void Matrix::reset(Index columns) {
  words_.clear();
  rows_ = 0;
  columns_ = columns;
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
  for (Index i = 0; i < rows_; ++i) {
    other.combine(result.at(i, 0), {at(i, 0), at(i + 1, 0)});
  }
  return result;
}

Words Matrix::combination(std::span<const Word> weights) const {
  Words sum(columns_ * field_.degree());
  combine(sum.data(), weights);
  return sum;
}

void Matrix::combine(Word* out, std::span<const Word> weights, Index first) const {
  checkpoint();
  const Index n = field_.degree();
  if (n == 1 && !weights.empty()) { // a matrix without rows has no address
    return field_.modulus().combine(out, weights, at(first, 0), columns_, columns_);
  }
  std::fill_n(out, columns_ * n, 0);
  for (Index k = 0; k * n < std::ssize(weights); ++k) {
    field_.addScaled(out, at(first + k, 0), Element(field_, &weights[k * n]), columns_);
  }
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
  auto [basis, pivots] = rowSpaceOf(*this).reduced();
  std::ranges::fill(words_, 0);
  for (Index i = 0; i < std::ssize(basis); ++i) {
    std::ranges::copy(basis[i], at(i, 0));
  }
  return std::move(pivots);
}

Index Matrix::rank() const { return rowSpaceOf(*this).dimension(); }

Matrix Matrix::kernel() const { return rowSpaceOf(*this).kernel(); }

Matrix Matrix::inverse() const {
  Matrix both(field_, rows_, 2 * rows_);
  for (Index i = 0; i < rows_; ++i) {
    std::copy(at(i, 0), at(i + 1, 0), both.at(i, 0));
    *both.at(i, rows_ + i) = 1;
  }
  ensure(both.reduce().back() < rows_, "a matrix is invertible");
  return both.block(0, rows_, rows_, rows_);
}

// Over F_p the sums are reduced once, at the end.
void RowSpace::eliminateWords(Words& row) {
  const Modulus& p = field_.modulus();
  sums_.assign(row.begin(), row.end());
  for (Index k = 0; k < dimension(); ++k) {
    const Index at = pivots_[k];
    if (const Word c = p.reduce(sums_[at]); c != 0) {
      const Index length = std::ssize(rows_[k]);
      sums_.resize(std::max(std::ssize(sums_), length));
      // Starting among the zeros before the pivot fills whole registers.
      const Index from = std::max<Index>(length - (length - at + 7) / 8 * 8, 0);
      p.accumulateScaled(&sums_[from], &rows_[k][from], p.prime() - c, length - from);
    }
  }
  row.resize(sums_.size());
  p.collect(row.data(), sums_.data(), std::ssize(row));
}

void RowSpace::eliminateElements(Words& row) const {
  const Index n = field_.degree();
  for (Index k = 0; k < dimension(); ++k) {
    if (const Index at = pivots_[k] * n; !field_.isZero(&row[at])) {
      checkpoint();
      row.resize(std::max(row.size(), rows_[k].size()));
      field_.addScaled(&row[at], &rows_[k][at], -Element(field_, &row[at]), std::ssize(rows_[k]) / n - pivots_[k]);
    }
  }
}

std::optional<Index> RowSpace::insert(Words& row) {
  checkpoint();
  const Index n = field_.degree();
  if (n == 1) {
    eliminateWords(row);
  } else {
    eliminateElements(row);
  }
  const Index pivot = (std::find_if(row.begin(), row.end(), [](Word word) { return word != 0; }) - row.begin()) / n;
  if (pivot >= width_) {
    return std::nullopt;
  }
  Word* lead = &row[pivot * n];
  leads_.insert(leads_.end(), lead, lead + n);
  if (n > 1) {
    field_.scale(lead, lead, Element(field_, lead).inverse(), std::ssize(row) / n - pivot);
  } else if (*lead != 1) {
    field_.modulus().scale(lead, lead, field_.modulus().inverse(*lead), std::ssize(row) - pivot);
  }
  rows_.push_back(row);
  pivots_.push_back(pivot);
  return pivot;
}

Element RowSpace::determinant() const {
  Element product = field_(1);
  Index inversions = 0;
  for (Index k = 0; k < dimension(); ++k) {
    product = product * Element(field_, &leads_[k * field_.degree()]);
    inversions += std::count_if(pivots_.begin(), pivots_.begin() + k, [&](Index pivot) { return pivot > pivots_[k]; });
  }
  return inversions % 2 == 0 ? product : -product;
}

// Inserted again from the last pivot to the first, each row loses its entries at the later pivots.
std::pair<std::vector<Words>, std::vector<Index>> RowSpace::reduced() && {
  std::vector<Index> order(dimension());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, [&](Index a, Index b) { return pivots_[a] > pivots_[b]; });
  RowSpace again(field_, width_);
  for (const Index k : order) {
    Words row = std::move(rows_[k]);
    again.insert(row);
  }
  std::ranges::reverse(again.rows_);
  std::ranges::reverse(again.pivots_);
  return {std::move(again.rows_), std::move(again.pivots_)};
}

// Back substitution, which for a small kernel costs far less than the reduced form does.
Matrix RowSpace::kernel() const {
  const Index n = field_.degree();
  const Index count = width_ - dimension();
  std::vector<Index> rowOf(width_, -1);
  for (Index k = 0; k < dimension(); ++k) {
    rowOf[pivots_[k]] = k;
  }
  Matrix columns(field_, width_, count);
  for (Index j = width_ - 1, free = count; j >= 0; --j) {
    checkpoint();
    if (rowOf[j] < 0) {
      *columns.at(j, --free) = 1;
      continue;
    }
    const Words& row = rows_[rowOf[j]];
    Words sum((count - free) * n);
    if (n == 1 && free < count) {
      field_.modulus().combine(sum.data(), std::span(row).subspan(j + 1), columns.at(j + 1, free), count, count - free);
    }
    for (Index k = j + 1; n > 1 && free < count && k < width_; ++k) {
      if (!field_.isZero(&row[k * n])) {
        field_.addScaled(sum.data(), columns.at(k, free), Element(field_, &row[k * n]), count - free);
      }
    }
    field_.modulus().subFrom(columns.at(j, free), sum.data(), std::ssize(sum));
  }
  return columns.transposed();
}

bool RowSpace::insertAll(const Matrix& rows) {
  const Index before = dimension();
  for (Index i = 0; i < rows.rows(); ++i) {
    Words row = rows.row(i);
    if (!insert(row)) {
      rows_.resize(before);
      pivots_.resize(before);
      leads_.resize(before * field_.degree());
      return false;
    }
  }
  return true;
}

} // namespace priccati::internal
