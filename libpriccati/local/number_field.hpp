// Number fields Q[z]/(minpoly), and the roots of polynomials over them.
//
// An element is a polynomial in z of lower degree than the minpoly. A root comes with a field of its own, again over Q
// directly, so towers never arise. That field is a factor of the norm, as in Trager's method (1976). `factory` has the
// same method, but keeps its fields in global state, and does not return the primitive element.
#pragma once

#include "exact/q_poly.hpp"

namespace priccati::internal {

class NumberField {
public:
  /// The minpoly is monic and irreducible. The default gives Q.
  explicit NumberField(QPoly minpoly = QPoly::x()) : minpoly_(std::move(minpoly)) {}

  const QPoly& minpoly() const { return minpoly_; }
  Index degree() const { return minpoly_.degree(); }
  QPoly generator() const { return QPoly::x() % minpoly_; }

  QPoly multiply(const QPoly& a, const QPoly& b) const { return a * b % minpoly_; }
  /// Divides each by b, with no inverse where the quotients are rational.
  QPolys divide(QPolys all, const QPoly& b) const;
  /// f(point), for f over Q or over this field.
  QPoly evaluate(const QPoly& f, const QPoly& point) const;
  QPoly evaluate(const QPolys& f, const QPoly& point) const;
  /// The mean of the conjugates.
  Rational mean(const QPoly& a) const;
  /// Over Q.
  QPoly minpolyOf(const QPoly& a) const;

private:
  QPoly minpoly_;
};

/// One root, which stands for all its conjugates over the field that it was sought in.
struct Root {
  NumberField field;
  /// The generator of the smaller field. Unset if the field has not grown.
  std::optional<QPoly> generator;
  QPoly value;
  Index multiplicity;

  QPoly embed(const QPoly& a) const { return generator ? field.evaluate(a, *generator) : a; }
  QPolys embed(QPolys all) const;
};

/// One root of each irreducible factor of f, which lists its coefficients from the constant up.
std::vector<Root> rootsOf(const NumberField& field, const QPolys& f);

} // namespace priccati::internal
