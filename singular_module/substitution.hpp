// Singular's `subst` on a diffop.
#pragma once

#include "values.hpp"

namespace priccati::plugin {

/// The operator, and then pairs of a constant and its value.
Value substituted(const std::vector<leftv>& arguments);

} // namespace priccati::plugin
