// More functions on operators. They stand apart from priccati.hpp so that they never clash with the names of a program
// that includes only that header.
#pragma once

#include "priccati/numbers.hpp"

namespace priccati {

DiffOp leadingCoefficient(const DiffOp& op);
/// With leading coefficient 1, or zero.
DiffOp monic(const DiffOp& op);
/// For order 0.
DiffOp inverse(const DiffOp& function);
/// A negative exponent needs order 0.
DiffOp pow(const DiffOp& base, std::int64_t exponent);

/// False for order 0.
bool isIrreducible(const DiffOp& op);
/// One monic irreducible right factor.
DiffOp rightFactor(const DiffOp& op);

struct CurvatureFactor {
  Polynomial curve;
  std::int64_t multiplicity;
};

/// The irreducible factors of `pCurvatureCharpoly` that involve Y, by increasing degree.
std::vector<CurvatureFactor> pCurvatureFactors(const DiffOp& op);

} // namespace priccati
