// The last check on an answer, before it is returned. Each throws an `InternalError` if the answer is wrong.
//
// An identity between rational functions of degree n is tested at a random point of a field with over 2^20 n elements.
// So a wrong answer passes with a chance near 2^-20 at most, and the check costs far less than an exact product. It
// guards against faults of the code: the algorithms themselves leave nothing to chance.
#pragma once

#include "matrix/poly_matrix.hpp"
#include "operator/operator.hpp"

namespace priccati::internal {

/// The factors are monic, and their product from left to right is the operator made monic.
void verifyProduct(const PolyOperator& whole, const std::vector<Operator>& factors);

/// Each divides the operator on the right, and their solutions are independent. Where the order is in the hundreds,
/// that would be cubic work, and a sample of them is checked.
void verifyRightFactors(const PolyOperator& whole, const std::vector<Operator>& factors);

/// `change` is invertible, and Y = change Z takes Y' = system Y to Z' = result Z.
void verifyChangeOfBasis(const RationalMatrix& system, const RationalMatrix& change, const RationalMatrix& result);

/// True proves that the order of the LCLM is the sum of the orders. False is very likely right.
bool areIndependent(const std::vector<Operator>& operators);

} // namespace priccati::internal
