#include "priccati/closure.hpp"

#include "api/access.hpp"
#include "closure/closure.hpp"
#include "series/guessing.hpp"

namespace priccati {

using namespace api;

std::optional<DiffOp> guess(const Polynomial& series, std::int64_t terms) {
  const DiffOp op =
      with(series, [&](const auto& f) { return wrap(guess(inX(f.field(), series, "the series"), terms)); });
  return op.order() < 0 ? std::nullopt : std::optional(op);
}

DiffOp symmetricProduct(const DiffOp& a, const DiffOp& b) {
  return with(a, b, [](const auto& u, const auto& v) { return wrap(symmetricProduct(u, v)); });
}

DiffOp symmetricPower(const DiffOp& op, std::int64_t n) {
  return with(op, [n](const auto& a) { return wrap(symmetricPower(a, n)); });
}

DiffOp exteriorPower(const DiffOp& op, std::int64_t n) {
  return with(op, [n](const auto& a) { return wrap(exteriorPower(a, n)); });
}

DiffOp substitute(const DiffOp& op, const DiffOp& function) {
  if (function.order() > 0) {
    throw InputError("what is substituted must be a rational function, of order 0, and this has order " +
                     std::to_string(function.order()));
  }
  return with(op, function, [](const auto& a, const auto& f) { return wrap(substitute(a, f[0])); });
}

DiffOp operatorOfCurve(const Polynomial& curve) {
  return with(curve, [](const auto& f) { return wrap(operatorOfCurve(f)); });
}

} // namespace priccati
