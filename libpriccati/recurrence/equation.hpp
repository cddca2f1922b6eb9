// A linear differential equation lead y^(r) + M_(r-1) y^(r-1) + ... + M_0 y = 0 for a vector y, with r >= 1.
//
// The M_j are square polynomial matrices, and `lead` is a polynomial. Scalar operators, first-order systems and
// operators that act on a module all take this form, so that one pair of recurrences serves them all.
#pragma once

#include "matrix/poly_matrix.hpp"

namespace priccati::internal {

class Equation {
public:
  Equation(std::vector<PolyMatrix> lower, const Poly& lead);
  /// The scalar equation whose coefficient of y^(j) is entry j.
  explicit Equation(const Polys& scalar);

  const Field& field() const { return lead().field(); }
  Index order() const { return std::ssize(coefficients_) - 1; }
  Index size() const { return coefficients_[0].rows(); }
  Index degree() const;
  const Poly& lead() const { return coefficients_.back()(0, 0); }
  /// M_j, also for j = r.
  const PolyMatrix& operator[](Index j) const { return coefficients_[j]; }

  const std::vector<PolyMatrix>& coefficients() const { return coefficients_; }

  /// The equation in the local coordinate x - root.
  Equation at(const Point& point) const;
  /// Without the common factor of all coefficients.
  Equation primitive() const;

private:
  std::vector<PolyMatrix> coefficients_;
};

/// The vector of polynomials whose coefficients of x^0, x^1, ... follow each other in `values`.
Polys deinterleave(const Field& field, std::span<const Word> values, Index size);

} // namespace priccati::internal
