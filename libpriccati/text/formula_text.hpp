// A closed form as text, in priccati's own style or as another system takes it.
#pragma once

#include "solve/formula.hpp"
#include "text/syntax.hpp"

namespace priccati::internal {

/// Without a style it is the own one. Throws an `InputError` on a style or a name that does not suit.
std::string toString(const Formula& formula, const RingNames& names, std::optional<Style> style = std::nullopt);

} // namespace priccati::internal
