// The stored form of an operator, which carries its field and its names.
//
// Version 1 is one line: `priccati-diffop 1 <p> <n> <n + 1 coefficients of the minpoly, from the constant up> <x> <D>
// <generator, or - for none> <the operator as printed in x, D and z> end`. Every later release must read it.
#pragma once

#include <string_view>

#include "operator/operator.hpp"
#include "priccati/names.hpp"

namespace priccati::internal {

struct NamedOperator {
  Operator value;
  Names names;
};

std::string store(const NamedOperator& op);
bool isStoredForm(std::string_view text);
/// Throws an `InputError` on damaged data, and on a version from a later release.
NamedOperator restore(std::string_view data);

} // namespace priccati::internal
