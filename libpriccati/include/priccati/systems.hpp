// Matrices of rational functions: the p-curvature, and block forms of a system Y' = A Y.
#pragma once

#include "priccati/numbers.hpp"

namespace priccati {

/// Rows of polynomials in x, over one denominator.
struct RationalMatrix {
  std::vector<std::vector<Polynomial>> numerator;
  Polynomial denominator;
};

/// From rows of operators of order 0.
RationalMatrix overCommonDenominator(const std::vector<std::vector<DiffOp>>& entries);

/// Column j, from 0, holds the remainder of D^(p+j) on the basis 1, D, D^2, ...
RationalMatrix pCurvature(const DiffOp& op);

/// Y = change Z gives Z' = system Z, with diagonal blocks of these sizes.
struct BlockForm {
  RationalMatrix change;
  RationalMatrix system;
  std::vector<std::int64_t> sizes;
};

/// Upper block triangular, with irreducible blocks.
BlockForm triangularize(const RationalMatrix& system);
/// Block diagonal, with indecomposable blocks.
BlockForm decompose(const RationalMatrix& system);

} // namespace priccati
