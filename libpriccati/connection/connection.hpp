// A differential module: K(x)^n, on which D acts as v -> v' + A v. Operators and systems both give one.
#pragma once

#include "operator/operator.hpp"
#include "recurrence/equation.hpp"

namespace priccati::internal {

template <class P> class BasicConnection {
public:
  using Vector = std::vector<P>;

  explicit BasicConnection(const BasicRationalMatrix<P>& matrix) : matrix_(matrix.cancelled()) {}
  /// The operators modulo left multiples of this one, on the basis 1, D, D^2, ...
  static BasicConnection ofOperator(const BasicPolyOperator<P>& op);
  /// K(x) itself.
  static BasicConnection trivial(const typename P::Field& field) { return ofOperator(BasicPolyOperator<P>::d(field)); }
  /// The linear maps from `source` to `target`, column after column. The horizontal ones are the homomorphisms.
  static BasicConnection maps(const BasicConnection& source, const BasicConnection& target);

  const typename P::Field& field() const { return denominator().field(); }
  Index rank() const { return numerator().rows(); }
  const BasicRationalMatrix<P>& matrix() const { return matrix_; }
  const BasicPolyMatrix<P>& numerator() const { return matrix_.numerator; }
  const P& denominator() const { return matrix_.denominator; }
  Index degree() const { return std::max(numerator().degree(), denominator().degree()); }
  BasicConnection dual() const { return BasicConnection({-numerator().transposed(), denominator()}); }
  /// The submodule or quotient on `count` coordinates from `first` on, where the matrix has such a block.
  BasicConnection block(Index first, Index count) const;
  Vector basisVector(Index i) const;

  /// D v.
  BasicRationalVector<P> derivative(const BasicRationalVector<P>& vector) const;
  /// D^m v for m < count, in lowest terms.
  std::vector<BasicRationalVector<P>> derivatives(BasicRationalVector<P> vector, Index count) const;
  /// From h^m D^m v to h^(m+1) D^(m+1) v, where h is the denominator.
  Vector next(const Vector& iterate, Index m) const;
  /// h^m D^m v for m < count.
  std::vector<Vector> iterates(Vector vector, Index count) const;
  /// h^order L v.
  Vector apply(const BasicPolyOperator<P>& op, const Vector& vector) const;
  /// Whether L v = 0.
  bool kills(const BasicPolyOperator<P>& op, const BasicRationalVector<P>& vector) const;

  // The rest exists over F_q only.
  /// The columns D^m (vector / scale) for m < count, at a point where h and the scale do not vanish.
  Matrix jets(const Polys& vector, const Poly& scale, Index count, const Point& point) const;
  /// The equation D v = 0.
  Equation horizontal() const;
  /// The equation L v = 0. Its solutions are the homomorphisms from the module of L to this one.
  Equation killedBy(const PolyOperator& op) const;

private:
  BasicRationalMatrix<P> matrix_;
};

using Connection = BasicConnection<Poly>;
using KConnection = BasicConnection<KPoly>;
template <> Matrix Connection::jets(const Polys& vector, const Poly& scale, Index count, const Point& point) const;
template <> Equation Connection::horizontal() const;
template <> Equation Connection::killedBy(const PolyOperator& op) const;

/// The operator of least order that kills the vector, without content. That order must be at most `order`.
PolyOperator annihilator(const Connection& module, const Polys& vector, Index order);

} // namespace priccati::internal
