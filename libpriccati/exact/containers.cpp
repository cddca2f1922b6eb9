// Polynomials in two variables, and polynomial matrices, in characteristic 0.
#include "exact/q_poly.hpp"
#include "matrix/poly_matrix_members.hpp"
#include "polynomial/bivariate_members.hpp"

namespace priccati::internal {

template class BasicBivariate<QPoly>;
template class BasicPolyMatrix<QPoly>;
template struct BasicRationalMatrix<QPoly>;

} // namespace priccati::internal
