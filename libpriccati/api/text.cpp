#include "priccati/text.hpp"

#include "api/access.hpp"
#include "text/printer.hpp"
#include "text/reader.hpp"
#include "text/storage.hpp"

namespace priccati {

using namespace api;

namespace {

DiffOp readOver(const FiniteField& field, std::string_view text, Products products) {
  const Constants constants(field);
  return readOperator(text, constants, {"x", "D", modP(constants).degree() > 1 ? "z" : ""}, products);
}

} // namespace

DiffOp::DiffOp(const FiniteField& field, std::string_view text) : DiffOp(readOver(field, text, Products::Operator)) {}

DiffOp DiffOp::commutative(const FiniteField& field, std::string_view text) {
  return readOver(field, text, Products::Commutative);
}

std::string DiffOp::str() const { return toString(*this, {}); }

DiffOp readOperator(std::string_view text, const Constants& constants, const Names& names, Products products) {
  return with(constants, [&](const auto& field) { return wrap(internal::readOperator(text, field, names, products)); });
}

std::string toString(const DiffOp& op, const Names& names) {
  return with(op, [&](const auto& a) { return toString(a, names); });
}

std::string store(const NamedOperator& op) { return internal::store({DiffOpAccess::unwrap(op.value), op.names}); }
bool isStoredForm(std::string_view text) { return internal::isStoredForm(text); }

NamedOperator restore(std::string_view data) {
  auto [value, names] = internal::restore(data);
  return {std::visit([](auto& op) { return wrap(std::move(op)); }, value), std::move(names)};
}

} // namespace priccati
