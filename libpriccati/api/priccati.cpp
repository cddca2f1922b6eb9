// The public interface, as a thin layer over the folders beside this file.
#include "priccati/priccati.hpp"

#include "connection/charpoly.hpp"
#include "factor/factor.hpp"
#include "factor/solutions.hpp"
#include "factor/summands.hpp"
#include "operator/division.hpp"
#include "polynomial/flint.hpp"
#include "riccati/riccati.hpp"
#include "text/printer.hpp"
#include "text/reader.hpp"

namespace priccati {

struct DiffOp::Value {
  Operator op;
};

struct DiffOpAccess {
  static DiffOp wrap(Operator op) {
    return DiffOp(std::make_shared<const DiffOp::Value>(DiffOp::Value{std::move(op)}));
  }
  static const Operator& unwrap(const DiffOp& op) { return op.value_->op; }
};

namespace {

constexpr auto wrap = DiffOpAccess::wrap;
constexpr auto unwrap = DiffOpAccess::unwrap;

std::vector<DiffOp> wrapAll(std::vector<Operator> operators) {
  std::vector<DiffOp> result;
  result.reserve(operators.size());
  for (Operator& op : operators) {
    result.push_back(wrap(std::move(op)));
  }
  return result;
}

/// The second operand of two.
const Operator& beside(const DiffOp& first, const DiffOp& second) {
  if (unwrap(first).field() != unwrap(second).field()) {
    throw InputError("the operators lie over different fields");
  }
  return unwrap(second);
}

DiffOp read(const FiniteField& given, std::string_view text, Products products) {
  const Field field = checkedField(given.prime, given.minpoly);
  Names names;
  names.generator = field.degree() > 1 ? names.generator : "";
  return wrap(readOperator(text, field, names, products));
}

RiccatiEquation equationOn(const DiffOp& curve) {
  return RiccatiEquation(FunctionField::checked(unwrap(curve).numerator()));
}

} // namespace

DiffOp::DiffOp(const FiniteField& field, std::string_view text) : DiffOp(read(field, text, Products::Operator)) {}

DiffOp DiffOp::commutative(const FiniteField& field, std::string_view text) {
  return read(field, text, Products::Commutative);
}

std::string DiffOp::str() const { return toString(value_->op); }
std::int64_t DiffOp::order() const { return value_->op.order(); }
DiffOp DiffOp::operator[](std::int64_t i) const { return wrap(Operator(value_->op[i])); }
DiffOp DiffOp::operator-() const { return wrap(-value_->op); }
DiffOp DiffOp::operator+(const DiffOp& other) const { return wrap(value_->op + beside(*this, other)); }
DiffOp DiffOp::operator-(const DiffOp& other) const { return wrap(value_->op - beside(*this, other)); }
DiffOp DiffOp::operator*(const DiffOp& other) const { return wrap(value_->op * beside(*this, other)); }
bool DiffOp::operator==(const DiffOp& other) const { return value_->op == beside(*this, other); }

std::pair<DiffOp, DiffOp> divide(const DiffOp& a, const DiffOp& b) {
  auto [quotient, remainder] = divide(unwrap(a), beside(a, b));
  return {wrap(std::move(quotient)), wrap(std::move(remainder))};
}

DiffOp gcrd(const DiffOp& a, const DiffOp& b) { return wrap(gcrd(unwrap(a), beside(a, b))); }
DiffOp lclm(const DiffOp& a, const DiffOp& b) { return wrap(lclm(unwrap(a), beside(a, b))); }
DiffOp adjoint(const DiffOp& op) { return wrap(unwrap(op).adjoint()); }
DiffOp applyTo(const DiffOp& op, const DiffOp& function) { return wrap(unwrap(op).apply(beside(op, function))); }
std::vector<DiffOp> factor(const DiffOp& op) { return wrapAll(factor(unwrap(op))); }
std::vector<DiffOp> lclmFactor(const DiffOp& op) { return wrapAll(lclmFactor(unwrap(op))); }
std::vector<DiffOp> rationalSolutions(const DiffOp& op) { return wrapAll(rationalSolutions(unwrap(op))); }
std::vector<DiffOp> eigenring(const DiffOp& op) { return wrapAll(eigenring(unwrap(op))); }

std::vector<std::int64_t> factorOrders(const DiffOp& op) {
  const std::vector<Index> orders = factorOrders(unwrap(op));
  return {orders.begin(), orders.end()};
}

std::optional<DiffOp> isomorphism(const DiffOp& a, const DiffOp& b) {
  const std::optional<Operator> map = isomorphism(unwrap(a), beside(a, b));
  return map ? std::optional(wrap(*map)) : std::nullopt;
}

DiffOp pCurvatureCharpoly(const DiffOp& op) { return wrap(Operator(characteristicPolynomial(unwrap(op).numerator()))); }

bool pRiccatiIsSolvable(const DiffOp& curve) { return equationOn(curve).isSolvable(); }

std::optional<std::pair<DiffOp, DiffOp>> pRiccatiSolve(const DiffOp& curve) {
  const std::optional<Quotient> f = equationOn(curve).solve();
  return f ? std::optional(std::pair(wrap(Operator(f->numerator)), wrap(Operator(f->denominator)))) : std::nullopt;
}

} // namespace priccati
