// Polynomials in the parameters over F_p, from their values, at a cost that follows their number of terms (Ben-Or and
// Tiwari 1988).
//
// At the points of a geometric progression, a polynomial with T terms takes the values of a sum of T geometric
// sequences. So 2T values give their linear recurrence, whose roots are the values of the monomials at the ratio. Where
// the monomials are known, T values give the coefficients. Either way the linear algebra takes time T^2.
#pragma once

#include <functional>
#include <optional>

#include "exact/m_poly.hpp"
#include "field/matrix.hpp"

namespace priccati::internal {

/// One row of values for each point, with one column for each function. Unset if a point does not suit.
using BlackBox = std::function<std::optional<Matrix>(const std::vector<Words>& points)>;

using Support = std::vector<Powers>;

struct SparsePoly {
  /// Falling.
  Support support;
  Words coefficients;
};

Word valueOf(const Modulus& p, const Powers& monomial, const Words& point);
Words randomUnits(const Modulus& p, Index count);

/// The values of a black box at the points start ratio^j.
class Progression {
public:
  Progression(const Field& field, const BlackBox& box, Words start, Words ratio)
      : box_(box), start_(std::move(start)), ratio_(std::move(ratio)), next_(start_), values_(field, 0, 0) {}

  bool extendTo(Index count);
  const Matrix& values() const { return values_; }
  /// What each monomial is multiplied by from one point to the next, and its value at the first.
  Words ratiosOf(const Support& support) const;
  Words startsOf(const Support& support) const;

private:
  const BlackBox& box_;
  Words start_;
  Words ratio_;
  Words next_;
  Matrix values_;
};

/// The product of the z - root, from the constant up.
Words withRoots(const Modulus& p, const Words& roots);
/// The c_k such that values[j] is the sum of the c_k roots[k]^j. Unset if the further values disagree.
std::optional<Words> weightsOf(const Modulus& p, const Words& roots, std::span<const Word> values);

/// For polynomials in the variables `active` alone, of at most this total degree. Unset after bad luck.
std::optional<std::vector<SparsePoly>> interpolateSparse(const Field& field, const BlackBox& box, Index variables,
                                                         const std::vector<Index>& active, Index degree);

} // namespace priccati::internal
