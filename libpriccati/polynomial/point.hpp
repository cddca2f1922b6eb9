// Points of the line: a root of an irreducible polynomial, in the field that it generates.
#pragma once

#include "polynomial/matrix_polynomials.hpp"

namespace priccati::internal {

class Point {
public:
  /// A root of a monic irreducible polynomial. The larger field is built over F_p directly, never as a tower.
  explicit Point(Poly minpoly);
  explicit Point(const Element& value) : Point(Poly::linear(value)) {}

  const Poly& minpoly() const { return minpoly_; }
  Index degree() const { return minpoly_.degree(); }
  const Field& field() const { return root_.field(); }
  const Element& root() const { return root_; }

  /// f(root), for f over the base field.
  Element operator()(const Poly& f) const;
  /// The inverse of that evaluation, on polynomials of degree below the point's.
  Poly represent(const Element& value) const;
  Element embed(const Element& c) const { return (*this)(Poly(c)); }
  Poly embed(const Poly& f) const;
  /// f(root + x).
  Poly expand(const Poly& f) const { return translate(embed(f), root_); }
  /// The inverse of `embed`, if all coefficients lie in the base field.
  std::optional<Poly> restrict(const Poly& f) const;

private:
  void flattenTower();

  Poly minpoly_;
  Element root_;
  // Over F_p, on row vectors: between polynomials modulo the minpoly and elements. Unset where that is the identity.
  std::optional<Matrix> toElement_;
  std::optional<Matrix> toPolynomial_;
};

/// The monic irreducible polynomials, by increasing degree.
class Irreducibles {
public:
  explicit Irreducibles(Field field) : field_(std::move(field)) {}
  Poly next();

private:
  Field field_;
  Index degree_ = 1;
  Index number_ = 0;
};

Point randomPointOfDegree(const Field& field, Index degree);

/// A random point that is no root of `avoided`. Its field grows with `attempt`, so that bad luck does not last.
Point randomPoint(const Poly& avoided, Index attempt);

/// The first `count` elements of the field that are no roots of `avoided`, or all if there are fewer.
std::vector<Element> elementsAvoiding(const Poly& avoided, Index count);

/// A random element that is no root of `avoided`, if there is one.
std::optional<Element> randomElementAvoiding(const Poly& avoided);

} // namespace priccati::internal
