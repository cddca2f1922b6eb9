// Dense matrices over Q: the products and eliminations that FLINT does for `KMatrix`.
#pragma once

#include "exact/q_poly.hpp"

namespace priccati::internal {

class QMatrix {
public:
  /// Zero.
  QMatrix(Index rows, Index columns);
  QMatrix(const QMatrix& other);
  QMatrix(QMatrix&& other) noexcept {
    fmpq_mat_init(&value_, 0, 0);
    std::swap(value_, other.value_);
  }
  QMatrix& operator=(QMatrix other) noexcept {
    std::swap(value_, other.value_);
    return *this;
  }
  ~QMatrix() { fmpq_mat_clear(&value_); }
  Index rows() const { return value_.r; }
  Index columns() const { return value_.c; }
  Rational operator()(Index i, Index j) const;
  void set(Index i, Index j, const Rational& c);
  QMatrix operator*(const QMatrix& other) const;

  /// Brings the matrix to reduced row echelon form, and returns the pivot columns.
  std::vector<Index> reduce();
  /// Hermite's form: a basis of the integer combinations of the rows, and then rows of zeros.
  QMatrix lattice() const;
  /// For independent rows of integers: the integer matrix that takes them to a basis that is reduced by LLL.
  QMatrix reducingTransform() const;
  QPoly characteristicPolynomial() const;

private:
  fmpq* at(Index i, Index j) const { return fmpq_mat_entry(&value_, i, j); }
  double words() const;
  double meanWords() const { return words() / std::max(size::table(rows(), columns()), 1.0); }
  /// For an elimination, whose entries may grow to the size of a minor.
  double eliminationCost() const;
  /// A new matrix, which one call of FLINT fills. Each entry has about `words` words.
  template <class Call> static QMatrix filled(Index rows, Index columns, double words, double cost, const Call& call);

  fmpq_mat_struct value_{};
};

template <> struct Transfer<QMatrix> {
  static void append(std::string& bytes, const QMatrix& matrix);
  static QMatrix take(std::string_view& bytes);
};

} // namespace priccati::internal
