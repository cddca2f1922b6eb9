// Linear differential operators over F_q(x) and Q(x), with D a = a D + a'. The functions mirror the Singular
// procedures.
//
// Values are immutable and cheap to copy. Errors are the exceptions of errors.hpp; settings.hpp sets the seed, the
// threads and the limits. The other headers add coefficients as numbers, more functions, text, systems and curves.
// An operator over Q comes from `readOperator` in text.hpp, or from `toOperator` in numbers.hpp.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "priccati/errors.hpp"
#include "priccati/settings.hpp"

namespace priccati {

/// F_p[z]/(minpoly), for a prime p below 2^31.
struct FiniteField {
  std::int64_t prime;
  /// From the constant coefficient up. The default gives F_p.
  std::vector<std::int64_t> minpoly = {0, 1};
};

/// An operator. Those of order 0 are the rational functions. Where a curve N(x,Y) is meant, D stands for Y.
class DiffOp {
public:
  /// From a text in x, D and z, in which products are those of operators.
  DiffOp(const FiniteField& field, std::string_view text);
  /// The same, with all coefficients taken to stand on the left of D.
  static DiffOp commutative(const FiniteField& field, std::string_view text);

  /// A text that the constructor reads back.
  std::string str() const;
  /// -1 for zero.
  std::int64_t order() const;
  /// The coefficient of D^i.
  DiffOp operator[](std::int64_t i) const;

  DiffOp operator-() const;
  DiffOp operator+(const DiffOp& other) const;
  DiffOp operator-(const DiffOp& other) const;
  DiffOp operator*(const DiffOp& other) const;
  bool operator==(const DiffOp& other) const;

private:
  struct Value;
  friend struct DiffOpAccess;
  explicit DiffOp(std::shared_ptr<const Value> value) : value_(std::move(value)) {}
  std::shared_ptr<const Value> value_;
};

/// The quotient and the remainder of the division by b on the right.
std::pair<DiffOp, DiffOp> divide(const DiffOp& a, const DiffOp& b);
DiffOp gcrd(const DiffOp& a, const DiffOp& b);
DiffOp lclm(const DiffOp& a, const DiffOp& b);
DiffOp adjoint(const DiffOp& op);
/// The rational function L(f).
DiffOp applyTo(const DiffOp& op, const DiffOp& function);

/// The leading coefficient, then monic irreducible operators. Their product from left to right is the operator.
std::vector<DiffOp> factor(const DiffOp& op);
/// The orders of those factors, ascending.
std::vector<std::int64_t> factorOrders(const DiffOp& op);
/// Monic indecomposable operators whose LCLM is the operator made monic, and whose orders add up to its own.
std::vector<DiffOp> lclmFactor(const DiffOp& op);
/// Bases over the constants: F_q(x^p), or Q.
std::vector<DiffOp> rationalSolutions(const DiffOp& op);
std::vector<DiffOp> eigenring(const DiffOp& op);
/// An R with gcrd(R, b) = 1 such that b divides a R on the right. Unset only if there is none.
std::optional<DiffOp> isomorphism(const DiffOp& a, const DiffOp& b);

/// P(x,Y) with P^p = l^p chi(Y^p), where chi is the characteristic polynomial of the p-curvature.
DiffOp pCurvatureCharpoly(const DiffOp& op);
/// For f^(p-1) + f^p = Y^p on an irreducible separable curve. The solution is f = first / second, commutatively.
bool pRiccatiIsSolvable(const DiffOp& curve);
std::optional<std::pair<DiffOp, DiffOp>> pRiccatiSolve(const DiffOp& curve);

} // namespace priccati
