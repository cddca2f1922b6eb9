// Initial values beside an equation, such as `y(0) = 1` and `(D(y))(0) = sqrt(2)`. They are passed over, so their
// right sides may hold what no operator does.
#pragma once

#include "text/lookahead.hpp"

namespace priccati::internal {

/// The function of the condition that starts here. One side of a condition is made of numbers and of the values of one
/// function at numbers. Takes nothing.
std::optional<Token> matchCondition(Lookahead& tokens, Scanner& scanner);

/// Takes all up to the next item of the list, or up to the end of that. Throws an `InputError` if this has `function`
/// anywhere but at a number.
void skipItem(Lookahead& tokens, Scanner& scanner, std::string_view function = {});

/// The complaint about `y(0)` inside an equation.
std::string valueAtPoint(std::string_view function);

} // namespace priccati::internal
