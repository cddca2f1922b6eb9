// Between the values of the public interface and those of the library.
#pragma once

#include "operator/operator.hpp"
#include "priccati/numbers.hpp"

namespace priccati {

struct Constants::Value {
  internal::Field inner;
};

struct Polynomial::Value {
  internal::Bivariate inner;
};

struct DiffOp::Value {
  internal::Operator inner;
};

struct DiffOpAccess {
  template <class Public, class Inner> static Public wrap(Inner inner) {
    using Value = typename Public::Value;
    return Public(std::make_shared<const Value>(Value{std::move(inner)}));
  }
  template <class Public> static const auto& unwrap(const Public& value) { return value.value_->inner; }
};

namespace api {

inline Constants wrap(internal::Field field) { return DiffOpAccess::wrap<Constants>(std::move(field)); }
inline Polynomial wrap(internal::Bivariate f) { return DiffOpAccess::wrap<Polynomial>(std::move(f)); }
inline Polynomial wrap(const internal::Poly& f) { return wrap(internal::Bivariate(f)); }
inline DiffOp wrap(internal::Operator op) { return DiffOpAccess::wrap<DiffOp>(std::move(op)); }

template <class Inner> auto wrap(std::vector<Inner> values) {
  std::vector<decltype(wrap(std::move(values[0])))> result;
  result.reserve(values.size());
  for (Inner& value : values) {
    result.push_back(wrap(std::move(value)));
  }
  return result;
}

template <class Public> const auto& unwrap(const Public& value) { return DiffOpAccess::unwrap(value); }

/// An operand that must lie over this field.
template <class Public> const auto& over(const internal::Field& field, const Public& value) {
  if (unwrap(value).field() != field) {
    throw InputError("the arguments lie over different fields");
  }
  return unwrap(value);
}

/// The second operand of two.
template <class First, class Second> const auto& beside(const First& first, const Second& second) {
  return over(unwrap(first).field(), second);
}

/// A polynomial that must not involve Y.
const internal::Poly& inX(const internal::Field& field, const Polynomial& f, const std::string& what);

} // namespace api

} // namespace priccati
