#include "matrix/poly_matrix.hpp"

#include <algorithm>

#include "matrix/poly_matrix_members.hpp"

namespace priccati::internal {

template <>
PolyMatrix::BasicPolyMatrix(const Matrix& constants)
    : BasicPolyMatrix(constants.field(), constants.rows(), constants.columns()) {
  for (Index at = 0; at < std::ssize(entries_); ++at) {
    entries_[at] = Poly(constants(at / columns_, at % columns_));
  }
}

template <> Matrix PolyMatrix::coefficient(Index m) const {
  Matrix result(field(), rows(), columns_);
  for (Index at = 0; at < std::ssize(entries_); ++at) {
    if (m >= 0 && m < entries_[at].length()) {
      std::copy_n(entries_[at].at(m), field().degree(), result.at(0, at));
    }
  }
  return result;
}

template <> Matrix PolyMatrix::at(const Point& point) const {
  Matrix result(point.field(), rows(), columns_);
  for (Index at = 0; at < std::ssize(entries_); ++at) {
    checkpoint();
    result.set(0, at, point(entries_[at]));
  }
  return result;
}

template class BasicPolyMatrix<Poly>;
template struct BasicRationalMatrix<Poly>;

} // namespace priccati::internal
