// Answers from the definitions. They share only polynomial arithmetic and factorisation with what they check.
#pragma once

#include "curve/function_field.hpp"
#include "operator/operator.hpp"

namespace priccati::internal::testing {

/// In x, of a rational function or of each coefficient.
RationalFunction derivative(const RationalFunction& f);
BivariateFraction derivative(const BivariateFraction& f);
RationalVector unitVector(const Field& field, Index i);
/// From the rule D a = a D + a' alone.
Operator productByRule(const Operator& a, const Operator& b);
/// Column j is D^(p+j) mod L, by reducing one power of D after another.
std::vector<RationalVector> curvatureByDefinition(const Operator& op);
/// chi(Y), by Berkowitz's division-free recurrence.
BivariateFraction characteristicPolynomialOf(const std::vector<RationalVector>& columns);
/// P, as the p-th root of l^p chi(Y^p).
Bivariate charpolyByDefinition(const Operator& op);
/// The rank over F_q(x), by elimination with fractions.
Index rankOf(std::vector<RationalVector> columns);
/// True if P is irreducible, or if the operator is central and a wide search finds no p-Riccati solution.
bool isPlainlyIrreducible(const Operator& op);
/// By differentiating p - 1 times.
bool solvesByDifferentiation(const FunctionField& functions, const Quotient& f, const Quotient& a);

} // namespace priccati::internal::testing
