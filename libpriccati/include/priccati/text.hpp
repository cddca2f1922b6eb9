// Operators as text under names of the caller's choice, and their stored form.
#pragma once

#include "priccati/names.hpp"
#include "priccati/numbers.hpp"

namespace priccati {

/// The text is parsed, and never run. An `InputError` gives the position of a fault.
DiffOp readOperator(std::string_view text, const Constants& constants, const Names& names = {},
                    Products products = Products::Operator);
/// By falling power of D, in a form that `readOperator` takes back.
std::string toString(const DiffOp& op, const Names& names);

struct NamedOperator {
  DiffOp value;
  Names names;
};

/// One line that carries the field and the names. Every later release reads it.
std::string store(const NamedOperator& op);
/// Whether the text starts as a stored form does. No text that `readOperator` takes does.
bool isStoredForm(std::string_view text);
/// Throws an `InputError` on damaged data, and on a version from a later release.
NamedOperator restore(std::string_view data);

} // namespace priccati
