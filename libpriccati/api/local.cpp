#include "priccati/local.hpp"

#include "api/access.hpp"
#include "local/singularities.hpp"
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

std::vector<Number> exponents(const DiffOp& op, const Polynomial& place) {
  return with(op, [&](const auto& a) {
    std::vector<Number> all;
    for (const auto& root : exponentsAt(a, checkedPlace(inX(a.field(), place, "a place")))) {
      all.push_back(toNumber(root));
    }
    return all;
  });
}

std::string riemannScheme(const DiffOp& op, const Names& names) {
  return with(op, [&](const auto& a) { return riemannScheme(a, names); });
}

std::vector<Polynomial> series(const DiffOp& op, std::int64_t terms, const Number& exponent) {
  return with(op, [&](const auto& a) { return wrap(series(a, terms, toElement(exponent, a.field()))); });
}

} // namespace priccati
