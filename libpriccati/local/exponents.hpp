// The generalised exponents of an operator over Q at a place (van Hoeij 1997).
//
// A formal solution is exp(q) t^e times a series in a root of t and in log t. Its generalised exponent is t q' + e, a
// polynomial in a root of 1/t. There are as many as the order, with multiplicity, and those of a right factor are among
// them. Each edge of the Newton polygon gives the leading terms, and twisting the operator by one of them gives the
// next.
#pragma once

#include "local/newton.hpp"
#include "local/number_field.hpp"

namespace priccati::internal {

/// One generalised exponent, which stands for its conjugates over the residue field.
struct Exponent {
  /// It holds all numbers below, and `point`, the root of the place.
  NumberField field;
  QPoly point;
  /// t q', as terms c t^(-a), by falling a.
  std::vector<std::pair<QPoly, Rational>> polar;
  /// e is value/divisor. Dividing could cost more than all else.
  QPoly value;
  QPoly divisor = QPoly::one();
  /// The mean of the conjugates of e over Q.
  Rational mean;
  Index conjugates = 1;
  Index multiplicity = 1;
  /// The operator takes exp(q) t^n to exp(q) t^(n + shift), times a polynomial in n that vanishes at e, and so on.
  Rational shift;
  /// The integers n for which e + n is an exponent with the same q, ascending. 0 is one of them.
  std::vector<Rational> steps{0};

  Rational slope() const { return polar.empty() ? 0 : polar[0].second; }
  /// The root of t that q needs.
  Index ramification() const;
  bool isRational() const { return value.degree() <= 0 && divisor.isOne(); }
};

struct LocalData {
  QPoly place;
  /// How often a finite place divides the leading coefficient. If once, the last exponent is the one beside
  /// 0, ..., r - 2, even where it repeats one of them.
  Index multiplicity = 0;
  std::vector<Exponent> exponents;

  bool isAtInfinity() const { return place.isZero(); }
  /// The number of points.
  Index degree() const { return isAtInfinity() ? 1 : place.degree(); }
  /// One for each exponent, with its conjugates and multiplicity, descending.
  std::vector<Rational> slopes() const;
  bool isRamified() const;
};

/// For an operator of positive order without content.
LocalData localData(const QPolyOperator& op, const QPoly& place);
/// At each of the places, and then at infinity.
std::vector<LocalData> localData(const QPolyOperator& op, const std::vector<Power<QPoly>>& places);

} // namespace priccati::internal
