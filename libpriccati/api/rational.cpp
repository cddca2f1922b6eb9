#include "priccati/rational.hpp"

#include "api/access.hpp"
#include "operator/images.hpp"
#include "rational/absolute.hpp"
#include "rational/factor.hpp"
#include "rational/survey.hpp"
#include "report/explain.hpp"

namespace priccati {

using namespace api;

std::vector<std::int64_t> absoluteFactorOrders(const DiffOp& op) {
  const auto orders = absoluteFactorOrders(overQ(op));
  return {orders.begin(), orders.end()};
}

std::string explain(const DiffOp& op, const Names& names) { return explain(overQ(op), names); }

DiffOp reduceModulo(const DiffOp& op, const Constants& finiteField) {
  const internal::Field& field = modP(finiteField);
  requireNoParameter(overQ(op));
  const std::optional<internal::KOperator> rational = moved(overQ(op), internal::Rationals());
  if (!rational) {
    throw InputError("the coefficients are not rational", Error::Remedy::GiveRoot);
  }
  return wrap(reduceOperator(*rational, internal::Image(field)));
}

std::vector<PrimeReport> pCurvatureSurvey(const DiffOp& op, std::int64_t first, std::int64_t last) {
  return survey(overQ(op), first, last);
}

} // namespace priccati
