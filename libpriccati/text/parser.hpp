// From a text to its syntax tree. The text is parsed here, and never run as code.
//
//   sum     = product { ("+" | "-") product }
//   product = signed { ["*" | "/"] signed }      without a sign between them, factors must share a line
//   signed  = { "+" | "-" } atom [ "^" integer ]
//   atom    = number | name | "(" sum ")"
#pragma once

#include "priccati/names.hpp"
#include "text/syntax.hpp"

namespace priccati::internal {

/// Throws an `InputError` with the position and what was expected, or a `LimitError`. The tree refers to the text.
SyntaxTree parse(std::string_view text, const Names& names);

} // namespace priccati::internal
