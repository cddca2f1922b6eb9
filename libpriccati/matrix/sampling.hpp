// The values of a polynomial matrix at ever more points of its field, in time softly linear in the degree.
//
// The points are the powers of a generator g of the prime field's units. With C(i) = i (i - 1)/2, the identity
// i m = C(i + m) - C(i) - C(m) makes a batch of values one convolution (Bluestein 1970). Other points of the field
// follow, by a product of constant matrices.
#pragma once

#include "matrix/interpolation.hpp"
#include "matrix/poly_matrix.hpp"

namespace priccati::internal {

class Sampler {
public:
  /// Takes a matrix to the entries of a vector, end to end, or to nothing where the point is unlucky. Any thread may
  /// run it.
  using Solver = std::function<Words(const Matrix& value, const Element& point)>;

  /// The same for several points of a prime field, with one column of entries for each. The other solver gets the
  /// points that this one leaves.
  using BatchSolver = std::function<std::vector<Words>(Matrix planes)>;

  Sampler(const PolyMatrix& matrix, Solver solver, BatchSolver atOnce = nullptr)
      : matrix_(matrix), solver_(std::move(solver)), atOnce_(std::move(atOnce)) {}

  /// Adds points until there are so many. Returns false if the field has too few.
  bool extendTo(Index count);
  const Samples& samples() const { return samples_; }

private:
  void takeBatch(Index count);
  // One row for each entry, and one column for each point.
  Matrix atPowers(Word generator, Index count) const;
  Matrix atPoints(const std::vector<Element>& points) const;

  const PolyMatrix& matrix_;
  Solver solver_;
  BatchSolver atOnce_;
  Index used_ = 0;
  Samples samples_;
};

} // namespace priccati::internal
