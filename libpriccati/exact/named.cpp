#include "exact/named.hpp"

#include <algorithm>
#include <set>

namespace priccati::internal {

namespace {

Index variablesOf(const ExactField& field) { return std::ssize(field.parameters()) + 1; }

Scalar inParameters(const std::vector<Expansion::Term>& terms, const ExactField& field) {
  Rational common = 1;
  for (const Expansion::Term& term : terms) {
    common = common * Rational((term.coefficient * common).denominator(), 1);
  }
  std::vector<MPoly::Term> whole;
  for (const auto& [coefficient, exponents] : terms) {
    whole.push_back({(coefficient * common).numerator(), Powers(variablesOf(field))});
    std::ranges::copy(exponents, whole.back().powers.begin() + 1);
  }
  return Scalar(field, GroundPoly(MPoly(variablesOf(field), whole))) / common;
}

Scalar sumOf(const std::vector<Expansion::Term>& terms, const ExactField& field) {
  const std::size_t count = field.isExtension() ? 1 : field.parameters().size();
  for (const Expansion::Term& term : terms) {
    if (term.exponents.size() > count || std::ranges::any_of(term.exponents, [](Index e) { return e < 0; })) {
      throw InputError("a term of a number has a negative exponent, or more exponents than the field has names");
    }
  }
  if (field.hasParameters()) {
    return inParameters(terms, field);
  }
  KPoly::Builder sum{Rationals()};
  for (const auto& [coefficient, exponents] : terms) {
    requireSize(exponents.empty() ? 0 : size::table(exponents[0], size::overhead), "a number");
    sum.addTerm(coefficient, exponents.empty() ? 0 : exponents[0]);
  }
  return field.isExtension() ? field.residue(static_cast<KPoly>(sum)) : static_cast<KPoly>(sum)[0];
}

std::vector<Expansion::Term> termsOf(const MPoly& f, const mpz_class& divisor) {
  std::vector<Expansion::Term> terms;
  for (const auto& [coefficient, powers] : f.terms()) {
    terms.push_back({{coefficient, divisor}, {powers.begin() + 1, powers.end()}});
  }
  return terms;
}

/// Unset if a parameter occurs that the other field lacks.
std::optional<MPoly> renamed(const MPoly& f, const ExactField& from, const ExactField& to) {
  const Powers degrees = f.degrees();
  std::vector<std::pair<Index, Index>> moves{{0, 0}};
  for (Index k = 1; k < f.variables(); ++k) {
    const auto found = std::ranges::find(to.parameters(), from.parameters()[k - 1]);
    if (degrees[k] > 0 && found == to.parameters().end()) {
      return std::nullopt;
    }
    moves.insert(moves.end(), degrees[k] > 0 ? 1 : 0, {k, found - to.parameters().begin() + 1});
  }
  std::vector<MPoly::Term> terms = f.terms();
  for (MPoly::Term& term : terms) {
    const Powers old = std::exchange(term.powers, Powers(variablesOf(to)));
    for (const auto& [source, target] : moves) {
      term.powers[target] = old[source];
    }
  }
  return MPoly(variablesOf(to), terms);
}

} // namespace

ExactField checkedParameters(std::vector<std::string> names) {
  std::set<std::string_view> seen;
  for (const std::string& name : names) {
    const auto isSign = [](unsigned char c) {
      return c <= ' ' || std::string_view("+*/^=").find(static_cast<char>(c)) != std::string_view::npos;
    };
    if (name.empty() || (name[0] >= '(' && name[0] <= '9') || std::ranges::any_of(name, isSign) ||
        !seen.insert(name).second) {
      throw InputError("the parameter `" + name.substr(0, 40) + "` is no name, or is there twice");
    }
  }
  return ExactField::ofParameters(std::move(names));
}

Scalars namedConstants(const ExactField& field) {
  if (field.isExtension()) {
    return {field.generator()};
  }
  Scalars all;
  for (Powers powers(1, 1); std::ssize(all) < std::ssize(field.parameters()); powers.insert(powers.begin(), 0)) {
    all.push_back(inParameters({{1, powers}}, field));
  }
  return all;
}

Expansion expansionOf(const Scalar& c) {
  const GroundPoly coordinates = c.coordinates();
  if (c.field().hasParameters()) {
    const auto f = coordinates.asFraction(variablesOf(c.field()));
    return f->below.isInteger() ? Expansion{termsOf(f->above, f->below.terms()[0].coefficient)}
                                : Expansion{termsOf(f->above, 1), termsOf(f->below, 1)};
  }
  Expansion result;
  for (Index i = coordinates.degree(); i >= 0; --i) {
    if (Rational coefficient = (*coordinates.rational())[i]; !coefficient.isZero()) {
      result.above.push_back({std::move(coefficient), std::vector(c.field().isExtension() ? 1 : 0, i)});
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
  const ExactField& field = polys[0].field();
  if (!field.hasParameters()) {
    return std::ranges::all_of(polys, [](const KPoly& f) { return f.in(Rationals()).has_value(); }) ? Rationals()
                                                                                                    : field;
  }
  Powers most(variablesOf(field));
  for (const KPoly& f : polys) {
    if (const GroundPoly::Fraction* fraction = f.packed().fraction()) {
      for (const MPoly* each : {&fraction->above, &fraction->below}) {
        std::ranges::transform(most, each->degrees(), most.begin(), [](Index a, Index b) { return std::max(a, b); });
      }
    }
  }
  std::vector<std::string> names;
  for (Index k = 1; k < std::ssize(most); ++k) {
    names.insert(names.end(), most[k] > 0 ? 1 : 0, field.parameters()[k - 1]);
  }
  return ExactField::ofParameters(std::move(names));
}

std::optional<KPoly> moved(const KPoly& f, const ExactField& field) {
  if (const std::optional<KPoly> least = field.contains(f.field()) ? f : f.in(Rationals())) {
    return least->over(field);
  }
  if (f.field().isExtension()) {
    return std::nullopt;
  }
  std::optional<MPoly> above = renamed(f.packed().fraction()->above, f.field(), field);
  std::optional<MPoly> below = renamed(f.packed().fraction()->below, f.field(), field);
  return above && below ? std::optional(KPoly(field, GroundPoly::inLowestTerms(std::move(*above), std::move(*below))))
                        : std::nullopt;
}

std::vector<Power<Scalar>> factorsOfConstant(const Scalar& c) {
  std::vector<Power<Scalar>> all;
  if (const GroundPoly coordinates = c.coordinates(); coordinates.fraction() != nullptr) {
    for (auto& [base, multiplicity] : coordinates.fraction()->above.factors()) {
      all.push_back({{c.field(), GroundPoly(std::move(base))}, multiplicity});
    }
  }
  std::ranges::stable_sort(all, {},
                           [](const Power<Scalar>& each) { return std::pair(each.base.height(), -each.base); });
  return all;
}

std::optional<KPoly> substituted(const KPoly& f, Index parameter, const Scalar& value) {
  std::optional<GroundPoly> packed = f.packed().substituted(parameter + 1, value.coordinates(), variablesOf(f.field()));
  return packed ? std::optional(KPoly(f.field(), std::move(*packed))) : std::nullopt;
}

} // namespace priccati::internal
