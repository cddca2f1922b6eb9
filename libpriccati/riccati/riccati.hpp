// The p-Riccati equation f^(p-1) + f^p = a^p in a function field. With the Cartier operator it reads f - Cf = a.
#pragma once

#include "curve/residues.hpp"

namespace priccati::internal {

class RiccatiEquation {
public:
  /// Throws an `InputError` if the denominator of a vanishes on the curve.
  RiccatiEquation(FunctionField functions, Quotient a);
  /// With a = Y.
  explicit RiccatiEquation(const FunctionField& functions)
      : RiccatiEquation(functions, Quotient::y(functions.field())) {}

  const FunctionField& functions() const { return functions_; }
  const Quotient& rightSide() const { return a_; }

  /// The places whose local invariant Tr Res(a dx) is not 0. Polynomial in log p (Pages, Algorithms 1 and 2).
  std::vector<PlaceResidue> obstructions() const { return residueTraces(functions_, a_); }
  bool isSolvable() const { return obstructions().empty(); }

  /// A solution G/(h N_Y) whose size does not grow with p, if there is any. About sqrt(p).
  std::optional<Quotient> solve() const;
  /// A solution in the F_q-span of these functions, if the span holds one.
  std::optional<Quotient> solveInSpan(const std::vector<Quotient>& span) const;
  /// Exact.
  bool isSolvedBy(const Quotient& f) const;

private:
  /// f N_Y, as a polynomial of degree at most N's in Y over a polynomial in x.
  BivariateFraction adjointForm(const Quotient& f) const;
  std::optional<Quotient> solveIn(const std::vector<Bivariate>& numerators, const Poly& h) const;

  FunctionField functions_;
  Quotient a_;
};

} // namespace priccati::internal
