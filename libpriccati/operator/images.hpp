// Operators in characteristic 0 and their images modulo primes.
#pragma once

#include "lifting/lifting.hpp"
#include "operator/operator.hpp"

namespace priccati::internal {

/// Unset if the order drops.
std::optional<PolyOperator> reduced(const QPolyOperator& op, const Field& field);

/// The numerator with coprime integer coefficients, mod p. Throws an `InputError` if the order drops.
Operator reduceOperator(const QOperator& op, const Field& field);

/// For a result that exists, and is an operator whose images have a monic leading coefficient.
QPolyOperator liftOperator(std::string what, const std::function<std::optional<PolyOperator>(const Field&)>& image,
                           const std::function<bool(const QPolyOperator&)>& confirm);

} // namespace priccati::internal
