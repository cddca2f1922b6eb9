#include "rational/gcrd.hpp"

#include "matrix/dependence.hpp"
#include "operator/images.hpp"

namespace priccati::internal {

namespace {

QOperator combineByPrimes(std::string what, const QOperator& a, const QOperator& b,
                          Operator (*combine)(const Operator&, const Operator&),
                          const std::function<bool(const QOperator&)>& confirm) {
  const auto image = [&](const Field& field) -> std::optional<PolyOperator> {
    const auto left = reduced(a.numerator(), field);
    const auto right = reduced(b.numerator(), field);
    return left && right ? std::optional(combine(Operator(*left), Operator(*right)).numerator()) : std::nullopt;
  };
  return monicOf(liftOperator(std::move(what), image, [&](const QPolyOperator& op) { return confirm(QOperator(op)); }));
}

} // namespace

QOperator gcrd(const QOperator& a, const QOperator& b) {
  if (a.isZero() || b.isZero()) {
    return (a.isZero() ? b : a).monic();
  }
  return combineByPrimes("the GCRD", a, b, gcrd, [&](const QOperator& common) {
    return common.order() == 0 || (dividesOnRight(common, a) && dividesOnRight(common, b));
  });
}

QOperator lclm(const QOperator& a, const QOperator& b) {
  if (a.isZero() || b.isZero()) {
    return a.isZero() ? a : b;
  }
  return combineByPrimes("the LCLM", a, b, lclm, [&](const QOperator& multiple) {
    return dividesOnRight(a, multiple) && dividesOnRight(b, multiple);
  });
}

std::optional<Connection> reduced(const QConnection& module, const Field& field) {
  std::optional<Polys> entries = reduced(module.numerator().entries(), field);
  std::optional<Poly> denominator = module.denominator().reduced(field);
  if (!entries || !denominator) {
    return std::nullopt;
  }
  return Connection({{std::move(*entries), module.rank()}, std::move(*denominator)});
}

QPolyOperator annihilator(const QConnection& module, const QPolys& vector, Index order) {
  const auto image = [&](const Field& field) -> std::optional<PolyOperator> {
    const std::optional<Connection> small = reduced(module, field);
    const std::optional<Polys> entries = reduced(vector, field);
    return small && entries ? std::optional(annihilator(*small, *entries, order)) : std::nullopt;
  };
  return liftOperator("the annihilator", image,
                      [&](const QPolyOperator& op) { return maxDegree(module.apply(op, vector)) < 0; });
}

QPolys firstDependence(const std::vector<QPolys>& vectors) {
  const auto image = [&](const Field& field) -> std::optional<Polys> {
    std::vector<Polys> images;
    for (const QPolys& vector : vectors) {
      if (std::optional<Polys> each = reduced(vector, field)) {
        images.push_back(std::move(*each));
      }
    }
    if (images.size() < vectors.size()) {
      return std::nullopt;
    }
    return PolyOperator(field, firstDependence(images)).primitive().takeRows();
  };
  return *lift(
      {"a linear dependence", image, [&](const QPolys& c) {
         return c.empty() ||
                maxDegree(BasicPolyMatrix<QPoly>::fromColumns({vectors.begin(), vectors.begin() + std::ssize(c)}) * c) <
                    0;
       }});
}

} // namespace priccati::internal
