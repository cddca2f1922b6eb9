// Matrices of rational functions: the p-curvature, and block forms of a system Y' = A Y.
#pragma once

#include "priccati/names.hpp"
#include "priccati/numbers.hpp"

namespace priccati {

/// Rows of polynomials in x, over one denominator.
struct RationalMatrix {
  std::vector<std::vector<Polynomial>> numerator;
  Polynomial denominator;
};

/// From rows of operators of order 0.
RationalMatrix overCommonDenominator(const std::vector<std::vector<DiffOp>>& entries);

/// A square matrix as Mathematica, Maple, Sage or LaTeX writes it, or a list of rows. The denominator is monic. The
/// options and the errors are those of `readOperator` in text.hpp.
RationalMatrix readSystem(std::string_view text, const Constants& constants, const Names& names = {},
                          const std::vector<std::string>& options = {});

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
