#include "polynomial/matrix_polynomials.hpp"

namespace priccati::internal {

// The product of the relations that end the Krylov sequences of the unit vectors, each modulo the earlier ones.
Poly characteristicPolynomial(const Matrix& matrix) {
  const Field& field = matrix.field();
  const Index size = matrix.rows();
  const Index n = field.degree();
  Poly result = Poly::one(field);
  RowSpace space(field, size);
  for (Index start = 0; space.dimension() < size; ++start) {
    Matrix vector(field, 1, size);
    *vector.at(0, start) = 1;
    const Index offset = (size + space.dimension()) * n;
    for (Index power = 0;; ++power, vector = vector * matrix) {
      Words row = vector.row(0);
      row.resize(offset + (power + 1) * n);
      row[offset + power * n] = 1;
      if (!space.insert(row)) {
        result = result * Poly(field, Words(row.begin() + offset, row.end()));
        break;
      }
    }
  }
  return result;
}

Matrix evaluate(const Poly& f, const Matrix& matrix) {
  const Matrix one = Matrix::identity(matrix.field(), matrix.rows());
  Matrix result(matrix.field(), matrix.rows(), matrix.rows());
  for (Index i = f.degree(); i >= 0; --i) {
    result = result * matrix;
    result.addScaled(one, f[i]);
  }
  return result;
}

} // namespace priccati::internal
