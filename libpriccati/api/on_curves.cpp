#include "priccati/on_curves.hpp"

#include "api/access.hpp"
#include "text/curve_reader.hpp"

namespace priccati {

using namespace api;

namespace {

const internal::CurveField& fieldOfCurve(const PlaneCurve& curve) { return curveOperatorIn(curve.y())->curve(); }

} // namespace

internal::CurveOperator api::over(const internal::CurveField& curve, const DiffOp& op) {
  const internal::CurveOperator* own = curveOperatorIn(op);
  if (own != nullptr && (own->field() != curve.field() || own->curve() != curve)) {
    throw InputError("the operator lies on another curve");
  }
  return own != nullptr ? *own : internal::CurveOperator(curve, over(curve.field(), op));
}

PlaneCurve::PlaneCurve(const Polynomial& equation)
    : y_(wrap(internal::CurveOperator::y(internal::CurveField(modP(equation))))) {}

std::optional<PlaneCurve> PlaneCurve::of(const DiffOp& op) {
  const internal::CurveOperator* own = curveOperatorIn(op);
  return own != nullptr ? std::optional(PlaneCurve(wrap(internal::CurveOperator::y(own->curve())))) : std::nullopt;
}

Polynomial PlaneCurve::equation() const { return wrap(fieldOfCurve(*this).functions().equation()); }

DiffOp readOnCurve(std::string_view text, const PlaneCurve& curve, const Names& names,
                   const std::vector<std::string>& options) {
  return wrap(readOnCurve(text, fieldOfCurve(curve), names, options, false)[0]);
}

std::vector<DiffOp> readListOnCurve(std::string_view text, const PlaneCurve& curve, const Names& names,
                                    const std::vector<std::string>& options) {
  return wrap(readOnCurve(text, fieldOfCurve(curve), names, options, true));
}

DiffOp onCurve(const DiffOp& op, const PlaneCurve& curve) { return wrap(over(fieldOfCurve(curve), op)); }

std::vector<Polynomial> numeratorsByY(const DiffOp& op) {
  const internal::CurveOperator* own = curveOperatorIn(op);
  if (own == nullptr) {
    return {numerator(op)};
  }
  const std::int64_t n = own->curve().degree();
  const internal::Polys entries = own->coordinates().numerators((own->order() + 1) * n);
  std::vector<Polynomial> parts;
  for (std::int64_t k = 0; k < n; ++k) {
    internal::Polys rows;
    for (std::int64_t j = 0; j <= own->order(); ++j) {
      rows.push_back(entries[j * n + k]);
    }
    parts.push_back(wrap(internal::Bivariate(own->field(), std::move(rows))));
  }
  return parts;
}

} // namespace priccati
