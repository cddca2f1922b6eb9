// The syntax tree of an operator's text. It knows no field: numbers are digits, and nothing is multiplied out.
#pragma once

#include <deque>
#include <string_view>
#include <vector>

#include "core/context.hpp"

namespace priccati::internal {

struct Node {
  enum class Kind : std::uint8_t {
    // Leaves. `value` is the number, or its index among the long ones.
    Number,
    LongNumber,
    X,
    D,
    Generator,
    // One child. `value` is the exponent, which is not negative.
    Negate,
    Invert,
    Power,
    // Two children.
    Add,
    Multiply,
  };
  Kind kind;
  /// For `Invert`, the `value` is where the division stands, in bytes from the start of the text.
  Index value = 0;
};

struct SyntaxTree {
  std::string_view text;
  /// In postfix order, so that no depth of nesting needs recursion, not even to destroy the tree.
  std::deque<Node> nodes;
  std::vector<std::string> longNumbers;
};

/// Throws an `InputError` that gives the line and the column.
[[noreturn]] void failAt(std::string_view text, std::size_t offset, const std::string& problem,
                         Remedy remedy = Remedy::None);

} // namespace priccati::internal
