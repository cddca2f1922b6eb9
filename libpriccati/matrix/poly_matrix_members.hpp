// The members of the polynomial matrices, for the one file that compiles them for each type of polynomial.
#pragma once

#include "matrix/poly_matrix.hpp"

namespace priccati::internal {

template <PolynomialType P> BasicPolyMatrix<P> BasicPolyMatrix<P>::scalar(const P& c, Index size) {
  BasicPolyMatrix<P> result(c.field(), size, size);
  for (Index i = 0; i < size; ++i) {
    result(i, i) = c;
  }
  return result;
}

template <PolynomialType P>
BasicPolyMatrix<P> BasicPolyMatrix<P>::fromColumns(const std::vector<std::vector<P>>& columns) {
  std::vector<P> entries;
  for (Index i = 0; i < std::ssize(columns[0]); ++i) {
    for (const std::vector<P>& column : columns) {
      entries.push_back(column[i]);
    }
  }
  return {std::move(entries), std::ssize(columns)};
}

template <PolynomialType P> std::vector<P> BasicPolyMatrix<P>::column(Index j) const {
  std::vector<P> result;
  for (Index i = 0; i < rows(); ++i) {
    result.push_back((*this)(i, j));
  }
  return result;
}

template <PolynomialType P>
void BasicPolyMatrix<P>::setBlock(Index firstRow, Index firstColumn, const BasicPolyMatrix<P>& block) {
  for (Index i = 0; i < block.rows(); ++i) {
    for (Index j = 0; j < block.columns(); ++j) {
      (*this)(firstRow + i, firstColumn + j) = block(i, j);
    }
  }
}

template <PolynomialType P> BasicPolyMatrix<P> BasicPolyMatrix<P>::map(const std::function<P(const P&)>& f) const {
  std::vector<P> entries;
  entries.reserve(entries_.size());
  for (const P& entry : entries_) {
    checkpoint();
    entries.push_back(f(entry));
  }
  return {std::move(entries), columns_};
}

template <PolynomialType P> BasicPolyMatrix<P> BasicPolyMatrix<P>::transposed() const {
  BasicPolyMatrix<P> result(field(), columns_, rows());
  for (Index at = 0; at < std::ssize(entries_); ++at) {
    result(at % columns_, at / columns_) = entries_[at];
  }
  return result;
}

template <PolynomialType P> BasicPolyMatrix<P> BasicPolyMatrix<P>::derivative() const {
  return map([](const P& entry) { return entry.derivative(); });
}

template <PolynomialType P> BasicPolyMatrix<P> BasicPolyMatrix<P>::operator+(const BasicPolyMatrix<P>& other) const {
  BasicPolyMatrix<P> result = *this;
  for (Index at = 0; at < std::ssize(entries_); ++at) {
    result.entries_[at] += other.entries_[at];
  }
  return result;
}

template <class P>
BasicRationalMatrix<P> BasicRationalMatrix<P>::fromColumns(const std::vector<BasicRationalVector<P>>& columns,
                                                           Index height) {
  P denominator = P::one(columns[0].field());
  for (const BasicRationalVector<P>& column : columns) {
    denominator = lcm(denominator, column.denominator());
  }
  std::vector<std::vector<P>> numerators;
  numerators.reserve(columns.size());
  for (const BasicRationalVector<P>& column : columns) {
    numerators.push_back((column.numerator() * (denominator / column.denominator())).rows(height));
  }
  return {BasicPolyMatrix<P>::fromColumns(numerators), denominator};
}

template <class P> BasicRationalMatrix<P> BasicRationalMatrix<P>::cancelled() const {
  std::vector<P> all = numerator.entries();
  all.push_back(denominator);
  removeContent(all);
  const P rest = std::move(all.back());
  all.pop_back();
  return {BasicPolyMatrix<P>(std::move(all), numerator.columns()) * P(rest.lead().inverse()), rest.monic()};
}

} // namespace priccati::internal
