// Dense matrices over a finite field, and Gaussian elimination.
#pragma once

#include <optional>

#include "field/field.hpp"

namespace priccati::internal {

class Matrix {
public:
  /// Zero.
  Matrix(Field field, Index rows, Index columns);
  static Matrix identity(const Field& field, Index size);

  const Field& field() const { return field_; }
  Index rows() const { return rows_; }
  Index columns() const { return columns_; }
  const Words& words() const { return words_; }
  bool operator==(const Matrix& other) const = default;

  /// The coordinates of an entry. The rest of its row follows them.
  Word* at(Index i, Index j) { return words_.data() + (i * columns_ + j) * field_.degree(); }
  const Word* at(Index i, Index j) const { return words_.data() + (i * columns_ + j) * field_.degree(); }
  Element operator()(Index i, Index j) const { return {field_, at(i, j)}; }
  void set(Index i, Index j, const Element& value);
  Words row(Index i) const { return {at(i, 0), at(i + 1, 0)}; }
  /// Appends a row, padded with zeros to the width.
  void appendRow(std::span<const Word> row);
  /// Drops all rows, and keeps their memory.
  void reset(Index columns);

  Matrix block(Index firstRow, Index firstColumn, Index rows, Index columns) const;

  Matrix transposed() const;
  Matrix operator*(const Matrix& other) const;
  /// Of the first rows, with these weights.
  Words combination(std::span<const Word> weights) const;
  /// The same for the rows from `first` on, written to a row of the caller's.
  void combine(Word* out, std::span<const Word> weights, Index first = 0) const;
  Matrix operator*(const Element& c) const;
  void addScaled(const Matrix& other, const Element& c);
  /// The same linear map, over F_p.
  Matrix overPrimeField() const;

  /// Brings the matrix to reduced row echelon form, and returns the pivot columns.
  std::vector<Index> reduce();
  Index rank() const;
  /// A basis, as rows, of the v with M v = 0. Each ends with its 1 in a column without pivot.
  Matrix kernel() const;
  Matrix inverse() const;

private:
  Field field_;
  Index rows_;
  Index columns_;
  Words words_;
};

/// Gaussian elimination, a row at a time: a row space that grows. Pivots are taken among the first `width` entries;
/// later entries are carried along.
class RowSpace {
public:
  RowSpace(Field field, Index width) : field_(std::move(field)), width_(width) {}

  Index dimension() const { return std::ssize(rows_); }
  /// Reduces `row`. If something is left of it, it joins the space, and its pivot is returned.
  std::optional<Index> insert(Words& row);
  /// Of the rows as they were inserted, once there are `width` of them.
  Element determinant() const;
  /// The basis in reduced row echelon form, and its pivots.
  std::pair<std::vector<Words>, std::vector<Index>> reduced() &&;
  /// As for a `Matrix`, if all rows have `width` entries.
  Matrix kernel() const;
  /// Inserts all rows if they are independent of the space and of each other, and otherwise none.
  bool insertAll(const Matrix& rows);

private:
  void eliminateWords(Words& row);
  void eliminateElements(Words& row) const;

  Field field_;
  Index width_;
  std::vector<Wide> sums_;
  std::vector<Words> rows_;
  std::vector<Index> pivots_;
  Words leads_; // what stood at each pivot before the row was scaled
};

} // namespace priccati::internal
