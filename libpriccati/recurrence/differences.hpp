// A matrix of polynomials in i over F_p, at i = 0, 1, 2, ..., by forward differences.
#pragma once

#include "recurrence/side_by_side.hpp"

namespace priccati::internal {

class Differences {
public:
  Differences() = default;
  /// From the values at 0, 1, ...: more of them than the degree, or p.
  Differences(const Modulus& p, Words values, Index rows, Index columns);

  /// Writes the matrix, row after row, over zeros.
  void copyTo(Word* zeros) const;
  /// The matrix times the rows of `all` from `first` on.
  void apply(const Modulus& p, const SideBySide& all, const Word* first, Word* out) const;
  void advance(const Modulus& p);
  /// The same so many times, fewer than p, at the cost of a few.
  void advance(const Modulus& p, Index steps);

private:
  void shareEqualEntries();

  Words table_; // the values, then their differences of each order
  Index rows_ = 0;
  Index columns_ = 0;
  Index width_ = 0;
  // A tower repeats few polynomials, among many zeros. Then the table holds each once, and these say where, row by row.
  std::vector<std::vector<SparseTerm>> places_;
};

} // namespace priccati::internal
