// A differential module: F_q(x)^n, on which D acts as v -> v' + A v. Operators and systems both give one.
#pragma once

#include "operator/operator.hpp"
#include "recurrence/equation.hpp"

namespace priccati::internal {

class Connection {
public:
  explicit Connection(const RationalMatrix& matrix) : matrix_(matrix.cancelled()) {}
  /// The operators modulo left multiples of this one, on the basis 1, D, D^2, ...
  static Connection ofOperator(const PolyOperator& op);
  /// F_q(x) itself.
  static Connection trivial(const Field& field);
  /// The linear maps from `source` to `target`, column after column. The horizontal ones are the homomorphisms.
  static Connection maps(const Connection& source, const Connection& target);

  const Field& field() const { return denominator().field(); }
  Index rank() const { return numerator().rows(); }
  const RationalMatrix& matrix() const { return matrix_; }
  const PolyMatrix& numerator() const { return matrix_.numerator; }
  const Poly& denominator() const { return matrix_.denominator; }
  Index degree() const { return std::max(numerator().degree(), denominator().degree()); }
  Connection dual() const { return Connection({-numerator().transposed(), denominator()}); }
  Polys basisVector(Index i) const;

  /// D v.
  RationalVector derivative(const RationalVector& vector) const;
  /// From h^m D^m v to h^(m+1) D^(m+1) v, where h is the denominator.
  Polys next(const Polys& iterate, Index m) const;
  /// h^m D^m v for m < count.
  std::vector<Polys> iterates(Polys vector, Index count) const;
  /// The operator of least order that kills the vector, without content. That order must be at most `order`.
  PolyOperator annihilator(const Polys& vector, Index order) const;
  /// h^order L v.
  Polys apply(const PolyOperator& op, const Polys& vector) const;
  /// The columns D^m (vector / scale) for m < count, at a point where h and the scale do not vanish.
  Matrix jets(const Polys& vector, const Poly& scale, Index count, const Point& point) const;

  /// The equation D v = 0.
  Equation horizontal() const { return {{numerator()}, denominator()}; }
  /// The equation L v = 0. Its solutions are the homomorphisms from the module of L to this one.
  Equation killedBy(const PolyOperator& op) const;

private:
  RationalMatrix matrix_;
};

} // namespace priccati::internal
