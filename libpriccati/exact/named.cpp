#include "exact/named.hpp"

#include <algorithm>

namespace priccati::internal {

namespace {

Scalar sumOf(const std::vector<Expansion::Term>& terms, const ExactField& field) {
  const Index count = std::ssize(namedConstants(field));
  KPoly::Builder sum{Rationals()};
  for (const auto& [coefficient, exponents] : terms) {
    if (std::ssize(exponents) > count || std::ranges::any_of(exponents, [](Index e) { return e < 0; })) {
      throw InputError("a term of a number has a negative exponent, or more exponents than the field has names");
    }
    requireSize(exponents.empty() ? 0 : size::table(exponents[0], size::overhead), "a number");
    sum.addTerm(coefficient, exponents.empty() ? 0 : exponents[0]);
  }
  return field.isExtension() ? field.residue(static_cast<KPoly>(sum)) : static_cast<KPoly>(sum)[0];
}

} // namespace

Scalars namedConstants(const ExactField& field) { return field.isExtension() ? Scalars{field.generator()} : Scalars(); }

Expansion expansionOf(const Scalar& c) {
  Expansion result;
  const KPoly f(Rationals(), c.coordinates());
  for (Index i = f.degree(); i >= 0; --i) {
    if (const Scalar coefficient = f[i]; !coefficient.isZero()) {
      result.above.push_back({coefficient.rational(), std::vector(c.field().isExtension() ? 1 : 0, i)});
    }
  }
  return result;
}

Scalar valueOf(const Expansion& expansion, const ExactField& field) {
  const Scalar below = expansion.below.empty() ? field(1) : sumOf(expansion.below, field);
  if (below.isZero()) {
    throw InputError("division by zero");
  }
  return sumOf(expansion.above, field) / below;
}

ExactField leastField(const KPolys& polys) {
  const auto other = std::ranges::find_if(polys, [](const KPoly& f) { return !f.in(Rationals()); });
  return other == polys.end() ? Rationals() : other->field();
}

std::optional<KPoly> moved(const KPoly& f, const ExactField& field) {
  const std::optional<KPoly> least = field.contains(f.field()) ? f : f.in(Rationals());
  return least ? std::optional(least->over(field)) : std::nullopt;
}

} // namespace priccati::internal
