// Matrices over F_q[x]. A vector is a plain `Polys`.
#pragma once

#include <functional>

#include "polynomial/fraction.hpp"
#include "polynomial/point.hpp"

namespace priccati::internal {

class PolyMatrix {
public:
  /// Zero. Neither dimension may be 0.
  PolyMatrix(const Field& field, Index rows, Index columns) : PolyMatrix(Polys(rows * columns, Poly(field)), columns) {}
  /// From the entries, row after row.
  PolyMatrix(Polys entries, Index columns) : entries_(std::move(entries)), columns_(columns) {}
  explicit PolyMatrix(const Matrix& constants);
  static PolyMatrix scalar(const Poly& c, Index size);
  static PolyMatrix fromColumns(const std::vector<Polys>& columns);

  const Field& field() const { return entries_[0].field(); }
  Index rows() const { return std::ssize(entries_) / columns_; }
  Index columns() const { return columns_; }
  Index degree() const { return maxDegree(entries_); }
  const Polys& entries() const { return entries_; }
  bool operator==(const PolyMatrix& other) const = default;
  Poly& operator()(Index i, Index j) { return entries_[i * columns_ + j]; }
  const Poly& operator()(Index i, Index j) const { return entries_[i * columns_ + j]; }
  Polys column(Index j) const;
  void setBlock(Index firstRow, Index firstColumn, const PolyMatrix& block);

  PolyMatrix map(const std::function<Poly(const Poly&)>& f) const;
  PolyMatrix transposed() const;
  PolyMatrix derivative() const;
  PolyMatrix operator+(const PolyMatrix& other) const;
  PolyMatrix operator-() const { return *this * Poly(field()(-1)); }
  PolyMatrix operator*(const Poly& c) const { return {multiplyMatrices(entries_, {c}, 1), columns_}; }
  Polys operator*(const Polys& vector) const { return multiplyMatrices(entries_, vector, columns_); }
  PolyMatrix operator*(const PolyMatrix& other) const { return {*this * other.entries_, other.columns_}; }

  /// The coefficient of x^m.
  Matrix coefficient(Index m) const;
  Matrix at(const Point& point) const;

private:
  Polys entries_;
  Index columns_;
};

/// Evaluates one matrix at many elements of its field, a whole coefficient at a time.
class Evaluator {
public:
  explicit Evaluator(const PolyMatrix& matrix);
  Matrix operator()(const Element& point) const;

private:
  std::vector<Matrix> coefficients_;
};

/// A matrix over F_q(x).
struct RationalMatrix {
  PolyMatrix numerator;
  Poly denominator;

  /// The columns are padded to `height` entries.
  static RationalMatrix fromColumns(const std::vector<RationalVector>& columns, Index height);
  RationalVector column(Index j) const { return RationalVector::of(numerator.column(j), denominator); }
  /// In lowest terms, with a monic denominator.
  RationalMatrix cancelled() const;
};

} // namespace priccati::internal
