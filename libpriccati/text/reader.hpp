// Reads an operator from text. The text is parsed here, and never run as code.
//
//   sum     = product { ("+" | "-") product }
//   product = signed { ["*" | "/"] signed }      without a sign between them, factors must share a line
//   signed  = { "+" | "-" } atom [ "^" integer ]
//   atom    = number | name | "(" sum ")"
#pragma once

#include <string_view>

#include "operator/operator.hpp"
#include "text/names.hpp"

namespace priccati {

/// Whether D x means x D + 1 or x D.
enum class Products { Operator, Commutative };

/// Throws an `InputError` with the position and what was expected, or a `LimitError`.
Operator readOperator(std::string_view text, const Field& field, const Names& names = {},
                      Products products = Products::Operator);

} // namespace priccati
