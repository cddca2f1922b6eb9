// Conversion between values of the interpreter and ours.
#pragma once

#include "polynomial/poly_matrix.hpp"
#include "text/storage.hpp"

#include "basering.hpp"

namespace priccati::plugin {

/// The data of a `diffop`. Values are immutable, so copies share them. Null is the 0 of every field.
using Shared = std::shared_ptr<const NamedOperator>;

/// The type number that Singular gave to `diffop`.
int& diffopType();
const NamedOperator* storedIn(const void* data);

/// Each throws an `InputError` that names the type it got.
Operator toOperator(leftv value, const Basering& ring);
/// A commutative polynomial in x and Y, or a `diffop` read as one.
Fraction toFraction(leftv value, const Basering& ring);
std::int64_t toInteger(leftv value, std::string_view what);
std::string toText(leftv value, std::string_view what);

Value diffopValue(Operator op, const Basering& ring);
Value diffopsValue(std::vector<Operator> operators, const Basering& ring);
Value integerValue(std::int64_t n);
Value intvecValue(const std::vector<Index>& entries);
Value matrixValue(const PolyMatrix& entries, const Basering& ring);
Value listValue(std::vector<Value> entries);

template <class... Values> Value listOf(Values... values) {
  std::vector<Value> entries;
  (entries.push_back(std::move(values)), ...);
  return listValue(std::move(entries));
}

} // namespace priccati::plugin
