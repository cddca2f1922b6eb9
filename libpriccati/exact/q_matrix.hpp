// Dense matrices over Q, by FLINT.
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
  static QMatrix identity(Index size);
  /// One column for each matrix, with all its entries.
  static QMatrix flattened(const std::vector<QMatrix>& matrices);

  Index rows() const { return value_.r; }
  Index columns() const { return value_.c; }
  Rational operator()(Index i, Index j) const;
  void set(Index i, Index j, const Rational& c);
  bool isZero() const { return fmpq_mat_is_zero(&value_) != 0; }
  bool operator==(const QMatrix& other) const { return fmpq_mat_equal(&value_, &other.value_) != 0; }

  QMatrix block(Index firstRow, Index firstColumn, Index rows, Index columns) const;
  /// The columns of this one, then those of the other.
  QMatrix beside(const QMatrix& other) const;
  QMatrix transposed() const;
  QMatrix operator+(const QMatrix& other) const;
  QMatrix operator-(const QMatrix& other) const { return *this + other * Rational(-1); }
  QMatrix operator*(const QMatrix& other) const;
  QMatrix operator*(const Rational& c) const;

  /// Brings the matrix to reduced row echelon form, and returns the pivot columns.
  std::vector<Index> reduce();
  Index rank() const { return std::ssize(QMatrix(*this).reduce()); }
  /// Bases, as columns, of the v with M v = 0 and of the M v.
  QMatrix kernel() const;
  QMatrix image() const;
  /// A basis, as columns, of the integer combinations of the columns.
  QMatrix lattice() const;
  /// An X with M X = right, for a matrix with independent columns. Unset if they are not, or if there is no X.
  std::optional<QMatrix> solve(const QMatrix& right) const;

  QPoly characteristicPolynomial() const;
  /// The trace of the product with the other matrix, in quadratic time.
  Rational traceWith(const QMatrix& other) const;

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

/// f(M).
QMatrix evaluate(const QPoly& f, const QMatrix& matrix);

/// Entry (i, j) is the trace of left[i] right[j].
QMatrix traceForm(const std::vector<QMatrix>& left, const std::vector<QMatrix>& right);

} // namespace priccati::internal
