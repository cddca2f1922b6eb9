#include "report/scheme.hpp"

#include "local/singularities.hpp"
#include "report/describe.hpp"
#include "text/printer.hpp"

namespace priccati::internal {

namespace {

std::string placeCell(const KPoly& place, const Names& names) { return describePlace(place, names); }

/// A root is named too if it is a fraction that chance would hardly give.
std::string placeCell(const Poly& place, const Names& names) {
  const std::string text = place.isZero() ? "infinity" : toString(Operator(place), names);
  const std::optional<Rational> root = place.degree() == 1 ? smallFraction(-place[0]) : std::nullopt;
  if (root && !root->isInteger() &&
      abs(root->numerator()) * root->denominator() * 100 < place.field().characteristic()) {
    return text + " (" + names.x + " = " + root->str() + ")";
  }
  return text.size() <= widestPolynomial ? text : "a factor of degree " + std::to_string(place.degree());
}

std::string exponentsCell(const KOperator& op, const KPoly& place, const Names& names) {
  return describeExponents(localData(op.primitive(), place), names);
}

std::string exponentsCell(const Operator& op, const Poly& place, const Names& names) {
  const Field& field = op.field();
  Polys rest = indicialPolynomial(op, place).rows();
  std::vector<Rational> fractions;
  std::vector<std::string> parts;
  for (const Element& root : exponentsAt(op, place)) {
    if (const std::optional<Rational> fraction = smallFraction(root)) {
      fractions.push_back(*fraction);
    } else {
      parts.push_back(toString(Operator(Poly(root)), names));
    }
    for (Index i = std::ssize(rest) - 2; i > 0; --i) {
      rest[i].addScaled(rest[i + 1], root);
    }
    rest.erase(rest.begin());
  }
  if (!fractions.empty()) {
    parts.insert(parts.begin(), describeFractions(std::move(fractions)));
  }
  if (rest.size() > 1) {
    const std::string text = toString(Operator(PolyOperator(field, rest)), {names.x, "T", names.generator});
    parts.push_back(text.size() <= widestPolynomial ? "the roots of " + text
                                                    : std::to_string(rest.size() - 1) + " outside the ground field");
  }
  return parts.empty() ? "none" : joined(parts, "; ");
}

std::string localParameterOf(const ExactField& field, const Names& names) { return localParameter(field, names); }
std::string localParameterOf(const Field& /*field*/, const Names& /*names*/) { return "t"; }

template <class P> std::string kindCell(const BasicOperator<P>& op, const P& place, Singularity::Kind kind) {
  if (kind != Singularity::Kind::Irregular) {
    return kind == Singularity::Kind::Apparent ? "apparent" : "regular";
  }
  std::vector<std::string> slopes;
  for (const Edge& edge : newtonPolygon(LocalForm<P>(op.primitive(), place).valuations())) {
    if (edge.right > edge.left) {
      slopes.push_back(edge.slope().str());
    }
  }
  return (slopes.size() == 1 ? "irregular, slope " : "irregular, slopes ") + joined(slopes);
}

} // namespace

template <class P> std::string riemannScheme(const BasicOperator<P>& op, const Names& names) {
  const BasicOperator<P> whole(op.primitive());
  std::vector<std::vector<std::string>> rows{{"place", "kind", "exponents"}};
  for (const auto& [place, kind] : singularities(whole)) {
    rows.push_back({placeCell(place, names), kindCell(whole, place, kind), exponentsCell(whole, place, names)});
  }
  if (rows.size() == 1) {
    return "There is no singular place.";
  }
  const bool hasParameter =
      std::ranges::any_of(rows, [](const auto& row) { return row[2].find("exp(") != std::string::npos; });
  return table(rows) + (hasParameter ? "\n" + localParameterOf(op.field(), names) + " is " + names.x +
                                           " less a root of the place, or 1/" + names.x + " at infinity."
                                     : "");
}

template std::string riemannScheme(const Operator&, const Names&);
template std::string riemannScheme(const KOperator&, const Names&);

} // namespace priccati::internal
