// Operators as text, by falling power of D, in a form that the reader takes back.
#pragma once

#include "operator/operator.hpp"
#include "priccati/names.hpp"

namespace priccati::internal {

template <class P> std::string toString(const BasicOperator<P>& op, const Names& names = {});

} // namespace priccati::internal
