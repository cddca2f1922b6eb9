// The Taylor coefficients of functions G/(h N_Y) on a whole ordinary fibre F_q[Y]/N(x0,Y).
//
// Let t_k be the residue of Y^k/(h N^2) dY at a root of N. Then G/(h N_Y) is G N, with t_k for Y^k. The t_k satisfy a
// first-order system whose leading matrix is Sylvester's, so it has the degree of N and not that of the discriminant.
#pragma once

#include "curve/function_field.hpp"
#include "recurrence/derivative_recurrence.hpp"

namespace priccati::internal {

class Fibre {
public:
  /// The fibre has deg_Y N points, and h does not vanish there.
  Fibre(const Bivariate& curve, const Poly& h, const Element& point);

  const Element& point() const { return point_; }
  /// For `lastCoefficients`.
  double nanoseconds() const;
  /// The p-th power of G/(h N_Y) on the fibre, as a row.
  Matrix pthPower(const Bivariate& numerator) const;
  /// Row (k, i) is the coefficient of index p - 1 of x^i t_k, for i < count <= p. In about sqrt(p).
  Matrix lastCoefficients(Index count) const;
  /// That coefficient of G/(other h N_Y), for any degrees in x. In about p.
  Matrix lastCoefficient(const Bivariate& numerator, const Poly& other) const;

private:
  DerivativeRecurrence recurrence() const;
  Matrix initialValues() const;
  Matrix lastByRecurrence(Index count) const;
  Matrix lastOnLine(Index count) const;

  Bivariate curve_; // in powers of x - x0, and so is h
  Poly h_;
  Element point_;
  Poly fibre_;
  Matrix frobenius_; // row k is (Y^k/(h N_Y))^p
};

/// As few ordinary points as tell apart all G with deg_x G <= bound, or none if the field lacks them.
std::vector<Element> separatingPoints(const Bivariate& curve, const Poly& avoided, Index bound);

} // namespace priccati::internal
