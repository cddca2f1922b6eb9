#include "polynomial/poly_matrix.hpp"

#include <algorithm>

namespace priccati::internal {

PolyMatrix::PolyMatrix(const Matrix& constants) : PolyMatrix(constants.field(), constants.rows(), constants.columns()) {
  for (Index at = 0; at < std::ssize(entries_); ++at) {
    entries_[at] = Poly(constants(at / columns_, at % columns_));
  }
}

PolyMatrix PolyMatrix::scalar(const Poly& c, Index size) {
  PolyMatrix result(c.field(), size, size);
  for (Index i = 0; i < size; ++i) {
    result(i, i) = c;
  }
  return result;
}

PolyMatrix PolyMatrix::fromColumns(const std::vector<Polys>& columns) {
  Polys entries;
  for (Index i = 0; i < std::ssize(columns[0]); ++i) {
    for (const Polys& column : columns) {
      entries.push_back(column[i]);
    }
  }
  return {std::move(entries), std::ssize(columns)};
}

Polys PolyMatrix::column(Index j) const {
  Polys result;
  for (Index i = 0; i < rows(); ++i) {
    result.push_back((*this)(i, j));
  }
  return result;
}

void PolyMatrix::setBlock(Index firstRow, Index firstColumn, const PolyMatrix& block) {
  for (Index i = 0; i < block.rows(); ++i) {
    for (Index j = 0; j < block.columns(); ++j) {
      (*this)(firstRow + i, firstColumn + j) = block(i, j);
    }
  }
}

PolyMatrix PolyMatrix::map(const std::function<Poly(const Poly&)>& f) const {
  Polys entries;
  entries.reserve(entries_.size());
  for (const Poly& entry : entries_) {
    checkpoint();
    entries.push_back(f(entry));
  }
  return {std::move(entries), columns_};
}

PolyMatrix PolyMatrix::transposed() const {
  PolyMatrix result(field(), columns_, rows());
  for (Index at = 0; at < std::ssize(entries_); ++at) {
    result(at % columns_, at / columns_) = entries_[at];
  }
  return result;
}

PolyMatrix PolyMatrix::derivative() const {
  return map([](const Poly& entry) { return entry.derivative(); });
}

PolyMatrix PolyMatrix::operator+(const PolyMatrix& other) const {
  PolyMatrix result = *this;
  for (Index at = 0; at < std::ssize(entries_); ++at) {
    result.entries_[at] += other.entries_[at];
  }
  return result;
}

Matrix PolyMatrix::coefficient(Index m) const {
  Matrix result(field(), rows(), columns_);
  for (Index at = 0; at < std::ssize(entries_); ++at) {
    if (m >= 0 && m < entries_[at].length()) {
      std::copy_n(entries_[at].at(m), field().degree(), result.at(0, at));
    }
  }
  return result;
}

Matrix PolyMatrix::at(const Point& point) const {
  Matrix result(point.field(), rows(), columns_);
  for (Index at = 0; at < std::ssize(entries_); ++at) {
    checkpoint();
    result.set(0, at, point(entries_[at]));
  }
  return result;
}

Evaluator::Evaluator(const PolyMatrix& matrix) {
  for (Index m = 0, last = std::max<Index>(matrix.degree(), 0); m <= last; ++m) {
    checkpoint();
    coefficients_.push_back(matrix.coefficient(m));
  }
}

Matrix Evaluator::operator()(const Element& point) const {
  checkpoint();
  Matrix value = coefficients_[0];
  Element power = point;
  for (Index m = 1; m < std::ssize(coefficients_); ++m, power = power * point) {
    value.addScaled(coefficients_[m], power);
  }
  return value;
}

RationalMatrix RationalMatrix::fromColumns(const std::vector<RationalVector>& columns, Index height) {
  Poly denominator = Poly::one(columns[0].field());
  for (const RationalVector& column : columns) {
    denominator = lcm(denominator, column.denominator());
  }
  std::vector<Polys> numerators;
  numerators.reserve(columns.size());
  for (const RationalVector& column : columns) {
    numerators.push_back((column.numerator() * (denominator / column.denominator())).rows(height));
  }
  return {PolyMatrix::fromColumns(numerators), denominator};
}

RationalMatrix RationalMatrix::cancelled() const {
  Polys all = numerator.entries();
  all.push_back(denominator);
  removeContent(all);
  const Poly rest = std::move(all.back());
  all.pop_back();
  return {PolyMatrix(std::move(all), numerator.columns()) * Poly(rest.lead().inverse()), rest.monic()};
}

} // namespace priccati::internal
