// Operators whose coefficients lie in the function field of a curve N(x,y) = 0 over F_q. The derivation is d/dx.
//
// Such a `DiffOp` has arithmetic, `divide`, `gcrd`, `lclm`, `adjoint`, `applyTo`, `factor`, `factorOrders`,
// `isIrreducible`, `rightFactor`, `denominator`, text and a stored form. Other functions throw an `InputError`. Beside
// it, an operand over F_q(x) is taken on the curve. In a text, y is the first of `Names::foreign`, or else `y`.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "priccati/names.hpp"
#include "priccati/numbers.hpp"

namespace priccati {

/// It is checked once, and cheap to copy.
class PlaneCurve {
public:
  /// With Y for y. Throws an `InputError` unless it is irreducible, and separable in y.
  explicit PlaneCurve(const Polynomial& equation);
  /// That of an operator, if it lies on one.
  static std::optional<PlaneCurve> of(const DiffOp& op);

  /// Without a factor in x alone, and with a monic leading coefficient.
  Polynomial equation() const;
  bool operator==(const PlaneCurve& other) const { return equation() == other.equation(); }
  /// The function y.
  const DiffOp& y() const { return y_; }

private:
  explicit PlaneCurve(DiffOp y) : y_(std::move(y)) {}

  DiffOp y_;
};

/// As in text.hpp.
DiffOp readOnCurve(std::string_view text, const PlaneCurve& curve, const Names& names = {},
                   const std::vector<std::string>& options = {});
std::vector<DiffOp> readListOnCurve(std::string_view text, const PlaneCurve& curve, const Names& names = {},
                                    const std::vector<std::string>& options = {});

/// Throws an `InputError` if the operator lies on another curve, or over other constants.
DiffOp onCurve(const DiffOp& op, const PlaneCurve& curve);

/// The operator is the sum of the y^k times entry k, with Y for D, over its `denominator`.
std::vector<Polynomial> numeratorsByY(const DiffOp& op);

} // namespace priccati
