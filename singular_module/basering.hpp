// What the basering means to priccati, and conversion between its polynomials and ours.
#pragma once

#include "polynomial/fraction.hpp"
#include "text/names.hpp"

#include "singular.hpp"

namespace priccati::plugin {

class Basering {
public:
  /// Throws an `InputError` that shows a ring that would work, unless the current one does.
  Basering();

  const Field& field() const { return field_; }
  const Names& names() const { return names_; }

  /// The second variable, or the only one beside a parameter, becomes Y.
  Fraction fromPoly(poly f) const;
  Fraction fromNumber(number c) const;
  /// Throws if the ring cannot hold the denominator or the exponents.
  Value toPoly(const Fraction& f) const;
  Value toPoly(const Bivariate& f) const { return toPoly(Fraction(f)); }
  Value toPoly(const Poly& f) const { return toPoly(Fraction(f)); }
  void requireExponents(double ofX, double ofY) const;

private:
  bool hasParameter() const { return nCoeff_is_transExt(ring_->cf) != 0; }
  Element toElement(number c) const;
  number toNumber(const Word* coordinates) const;
  void requireOwnVariables(poly term) const;

  ring ring_;
  Field field_;
  Names names_;
};

} // namespace priccati::plugin
