// Operators in characteristic 0 and their images.
#pragma once

#include "lifting/lifting.hpp"
#include "operator/operator.hpp"

namespace priccati::internal {

/// Unset at a pole, and if the order drops.
std::optional<PolyOperator> reduced(const KPolyOperator& op, const Image& image);

/// The numerator with coprime integer coordinates, in the image. Throws an `InputError` if the order drops.
Operator reduceOperator(const KOperator& op, const Image& image);

/// For a result that exists, and is an operator whose images have a monic leading coefficient.
KPolyOperator liftOperator(const ExactField& field, std::string what,
                           const std::function<std::optional<PolyOperator>(const Image&)>& inImage,
                           const std::function<bool(const KPolyOperator&)>& confirm);

} // namespace priccati::internal
