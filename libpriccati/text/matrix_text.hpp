// Finds the entries of a square matrix in a text, as one of the systems or LaTeX writes it. The parser reads them.
#pragma once

#include "text/syntax.hpp"

namespace priccati::internal {

struct MatrixText {
  /// The text with all but the entries blanked out and with commas between them, so that positions stay as they were.
  std::string entries;
  Index size;
  /// The row and the column of each entry, from 0. Those that a sparse form leaves out are 0.
  std::vector<std::pair<Index, Index>> places;
};

/// Throws an `InputError` with the position of what does not belong to one square matrix.
MatrixText splitMatrix(std::string_view text, const RingNames& names);

} // namespace priccati::internal
