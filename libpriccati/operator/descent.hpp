// From an operator over the field of a point back to the field below it.
#pragma once

#include "operator/operator.hpp"
#include "polynomial/point.hpp"

namespace priccati::internal {

/// The LCLM of the conjugates of an operator with a monic leading coefficient. It lies over the smaller field.
PolyOperator lclmOfConjugates(const PolyOperator& op, const Point& point);

} // namespace priccati::internal
