#include "priccati/operators.hpp"

#include "api/access.hpp"
#include "connection/charpoly.hpp"
#include "factor/factor.hpp"
#include "factor/solutions.hpp"
#include "factor/summands.hpp"
#include "operator/division.hpp"
#include "polynomial/factory.hpp"

namespace priccati {

using namespace api;

std::int64_t DiffOp::order() const { return value_->inner.order(); }
DiffOp DiffOp::operator[](std::int64_t i) const { return wrap(internal::Operator(value_->inner[i])); }
DiffOp DiffOp::operator-() const { return wrap(-value_->inner); }
DiffOp DiffOp::operator+(const DiffOp& other) const { return wrap(value_->inner + beside(*this, other)); }
DiffOp DiffOp::operator-(const DiffOp& other) const { return wrap(value_->inner - beside(*this, other)); }
DiffOp DiffOp::operator*(const DiffOp& other) const { return wrap(value_->inner * beside(*this, other)); }
bool DiffOp::operator==(const DiffOp& other) const { return value_->inner == beside(*this, other); }

DiffOp leadingCoefficient(const DiffOp& op) { return op[op.order()]; }
DiffOp monic(const DiffOp& op) { return wrap(unwrap(op).monic()); }
DiffOp inverse(const DiffOp& function) { return wrap(unwrap(function).inverse()); }
DiffOp pow(const DiffOp& base, std::int64_t exponent) { return wrap(pow(unwrap(base), exponent)); }

std::pair<DiffOp, DiffOp> divide(const DiffOp& a, const DiffOp& b) {
  auto [quotient, remainder] = divide(unwrap(a), beside(a, b));
  return {wrap(std::move(quotient)), wrap(std::move(remainder))};
}

DiffOp gcrd(const DiffOp& a, const DiffOp& b) { return wrap(gcrd(unwrap(a), beside(a, b))); }
DiffOp lclm(const DiffOp& a, const DiffOp& b) { return wrap(lclm(unwrap(a), beside(a, b))); }
DiffOp adjoint(const DiffOp& op) { return wrap(unwrap(op).adjoint()); }
DiffOp applyTo(const DiffOp& op, const DiffOp& function) {
  if (function.order() > 0) {
    throw InputError("an operator is applied to a rational function, of order 0, and this has order " +
                     std::to_string(function.order()));
  }
  return wrap(internal::Operator(unwrap(op).apply(beside(op, function)[0])));
}

std::vector<DiffOp> factor(const DiffOp& op) { return wrap(factor(unwrap(op))); }
bool isIrreducible(const DiffOp& op) { return factorOrders(op).size() == 1; }
DiffOp rightFactor(const DiffOp& op) { return wrap(rightFactor(unwrap(op))); }
std::vector<DiffOp> lclmFactor(const DiffOp& op) { return wrap(lclmFactor(unwrap(op))); }
std::vector<DiffOp> rationalSolutions(const DiffOp& op) { return wrap(rationalSolutions(unwrap(op))); }
std::vector<DiffOp> eigenring(const DiffOp& op) { return wrap(eigenring(unwrap(op))); }

std::vector<std::int64_t> factorOrders(const DiffOp& op) {
  const auto orders = factorOrders(unwrap(op));
  return {orders.begin(), orders.end()};
}

std::optional<DiffOp> isomorphism(const DiffOp& a, const DiffOp& b) {
  const auto map = isomorphism(unwrap(a), beside(a, b));
  return map ? std::optional(wrap(*map)) : std::nullopt;
}

DiffOp pCurvatureCharpoly(const DiffOp& op) {
  return toOperator(wrap(characteristicPolynomial(unwrap(op).numerator())));
}

std::vector<CurvatureFactor> pCurvatureFactors(const DiffOp& op) {
  std::vector<CurvatureFactor> result;
  for (auto& [curve, multiplicity] : irreducibleFactors(characteristicPolynomial(unwrap(op).numerator()))) {
    result.push_back({wrap(std::move(curve)), multiplicity});
  }
  return result;
}

} // namespace priccati
