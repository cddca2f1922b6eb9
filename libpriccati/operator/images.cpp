#include "operator/images.hpp"

namespace priccati::internal {

std::optional<PolyOperator> reduced(const QPolyOperator& op, const Field& field) {
  std::optional<Polys> rows = reduced(op.rows(), field);
  if (!rows || (!rows->empty() && rows->back().isZero())) {
    return std::nullopt;
  }
  return PolyOperator(field, std::move(*rows));
}

Operator reduceOperator(const QOperator& op, const Field& field) {
  const std::optional<PolyOperator> image = reduced(QPolyOperator({}, integral(op.numerator().rows())), field);
  if (!image) {
    throw InputError("the order drops modulo " + std::to_string(field.characteristic()) +
                     ", which divides the leading coefficient; choose another prime");
  }
  return Operator::inLowestTerms(*image, Poly::one(field));
}

QPolyOperator liftOperator(std::string what, const std::function<std::optional<PolyOperator>(const Field&)>& image,
                           const std::function<bool(const QPolyOperator&)>& confirm) {
  const auto rowsOf = [&](const Field& field) -> std::optional<Polys> {
    std::optional<PolyOperator> op = image(field);
    return op ? std::optional(std::move(*op).takeRows()) : std::nullopt;
  };
  return {{}, *lift({std::move(what), rowsOf, [&](const QPolys& rows) { return confirm({{}, rows}); }})};
}

} // namespace priccati::internal
