// Operators as text, by falling power of D, in a form that the reader takes back.
#pragma once

#include "operator/operator.hpp"
#include "priccati/names.hpp"

namespace priccati::internal {

std::string toString(const Operator& op, const Names& names = {});

} // namespace priccati::internal
