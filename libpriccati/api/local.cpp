#include "priccati/local.hpp"

#include "api/access.hpp"
#include "local/singularities.hpp"
#include "priccati/fields.hpp"
#include "report/scheme.hpp"
#include "series/series.hpp"

namespace priccati {

using namespace api;

std::vector<Singularity> singularities(const DiffOp& op) {
  return with(op, [](const auto& a) {
    std::vector<Singularity> all;
    for (const auto& [place, kind] : singularities(a)) {
      all.push_back({wrap(place), kind});
    }
    return all;
  });
}

Polynomial indicialPolynomial(const DiffOp& op, const Polynomial& place) {
  return with(
      op, [&](const auto& a) { return wrap(indicialPolynomial(a, checkedPlace(inX(a.field(), place, "a place")))); });
}

std::vector<Polynomial> exponentValues(const DiffOp& op, const Polynomial& place) {
  return with(op, [&]<class P>(const internal::BasicOperator<P>& a) {
    std::vector<Polynomial> all;
    for (const auto& root : exponentsAt(a, checkedPlace(inX(a.field(), place, "a place")))) {
      all.push_back(wrap(P(root)));
    }
    return all;
  });
}

std::vector<Number> exponents(const DiffOp& op, const Polynomial& place) {
  std::vector<Number> all;
  for (const Polynomial& root : exponentValues(op, place)) {
    all.push_back(with(root, [](const auto& f) { return toNumber(f[0][0]); }));
  }
  return all;
}

std::string riemannScheme(const DiffOp& op, const Names& names) {
  return with(op, [&](const auto& a) { return riemannScheme(a, names); });
}

std::vector<Polynomial> seriesWithExponent(const DiffOp& op, std::int64_t terms, const Polynomial& exponent) {
  if (exponent.degreeX() > 0 || exponent.degreeY() > 0) {
    throw InputError("the exponent must be a number");
  }
  return with(op, exponent, [&](const auto& a, const auto& e) { return wrap(series(a, terms, e[0][0])); });
}

std::vector<Polynomial> series(const DiffOp& op, std::int64_t terms, const Number& exponent) {
  return seriesWithExponent(op, terms, Polynomial(constantsOf(op), {{exponent}}));
}

} // namespace priccati
