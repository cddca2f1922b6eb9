// Reads an operator from text. The text is parsed here, and never run as code.
//
//   sum     = product { ("+" | "-") product }
//   product = signed { ["*" | "/"] signed }      without a sign between them, factors must share a line
//   signed  = { "+" | "-" } atom [ "^" integer ]
//   atom    = number | name | "(" sum ")"
#pragma once

#include <string_view>

#include "operator/operator.hpp"
#include "priccati/names.hpp"

namespace priccati::internal {

/// Throws an `InputError` with the position and what was expected, or a `LimitError`.
Operator readOperator(std::string_view text, const Field& field, const Names& names = {},
                      Products products = Products::Operator);

} // namespace priccati::internal
