// The stored form of an operator, which carries its field and its names.
//
// It is one line, whose versions doc/limits.md defines. An operator is written in the lowest version that can hold its
// coefficients, so that older releases read it. Every later release must read all versions.
#pragma once

#include <string_view>
#include <variant>

#include "curve/curve_operator.hpp"
#include "operator/operator.hpp"
#include "priccati/names.hpp"

namespace priccati::internal {

using AnyOperator = std::variant<Operator, KOperator, CurveOperator>;

struct NamedOperator {
  AnyOperator value;
  Names names;
};

std::string store(const NamedOperator& op);
bool isStoredForm(std::string_view text);
/// Throws an `InputError` on damaged data, and on a version from a later release.
NamedOperator restore(std::string_view data);

} // namespace priccati::internal
