// What exists in characteristic 0 alone: proofs, factors over the algebraic closure, and the bridge to primes.
//
// The functions of the other headers take operators over Q too. Make those with `Constants::rationals()`.
#pragma once

#include "priccati/names.hpp"
#include "priccati/numbers.hpp"

namespace priccati {

/// The orders of the irreducible factors over the algebraic closure of Q, ascending.
std::vector<std::int64_t> absoluteFactorOrders(const DiffOp& op);

/// The factors, and why each is irreducible, in a form that a referee can redo. One that is in doubt is reported as
/// that.
std::string explain(const DiffOp& op, const Names& names = {});

/// The numerator, times the positive number that makes its coefficients coprime integers, over a finite field. Throws
/// an `InputError` if the order drops.
DiffOp reduceModulo(const DiffOp& op, const Constants& finiteField);

struct PrimeReport {
  enum class Kind { Zero, Nilpotent, Other };

  std::int64_t prime;
  /// Of the p-curvature.
  Kind kind;
  /// Of the irreducible factors mod p, ascending.
  std::vector<std::int64_t> orders;
};

/// For each prime from `first` to `last` at which the order does not drop.
std::vector<PrimeReport> pCurvatureSurvey(const DiffOp& op, std::int64_t first, std::int64_t last);

} // namespace priccati
