// Products, division, gcds and factorisation over a ground field.
#include "exact/ground.hpp"

#include <algorithm>

namespace priccati::internal {

namespace {

/// For two polynomials that are not both rational.
auto asFractions(const GroundPoly& a, const GroundPoly& b) {
  const Index variables = (a.fraction() != nullptr ? a : b).fraction()->above.variables();
  return std::pair(a.asFraction(variables), b.asFraction(variables));
}

/// The gcd of the coefficients in x.
MPoly contentOf(const MPoly& f) { return MPoly(f.variables()).gcdWithCoefficients(f); }

} // namespace

GroundPoly operator*(const GroundPoly& a, const GroundPoly& b) {
  if (a.rational() != nullptr && b.rational() != nullptr) {
    return *a.rational() * *b.rational();
  }
  if (a.isOne() || b.isOne() || a.isZero() || b.isZero()) {
    return a.isOne() || b.isZero() ? b : a;
  }
  const auto [u, v] = asFractions(a, b);
  if (u->below.isOne() && v->below.isOne()) {
    return GroundPoly(u->above * v->above);
  }
  const MPoly first = v->below.gcdWithCoefficients(u->above);
  const MPoly second = u->below.gcdWithCoefficients(v->above);
  return GroundPoly::inLowestTerms(u->above.over(first).value() * v->above.over(second).value(),
                                   u->below.over(second).value() * v->below.over(first).value());
}

GroundPoly pow(const GroundPoly& a, Index exponent) {
  const GroundPoly::Fraction* f = a.fraction();
  return f == nullptr ? GroundPoly(pow(*a.rational(), exponent))
                      : GroundPoly::inLowestTerms(f->above.pow(exponent), f->below.pow(exponent));
}

GroundPoly sumOf(std::span<const GroundPoly> terms) {
  if (terms.size() <= 1) {
    return terms.empty() ? GroundPoly() : terms[0];
  }
  return sumOf(terms.first(terms.size() / 2)) + sumOf(terms.subspan(terms.size() / 2));
}

// By Gauss' lemma the primitive part divides over Z.
std::optional<GroundPoly> exactQuotient(const GroundPoly& a, const GroundPoly& b) {
  if (a.rational() != nullptr && b.rational() != nullptr) {
    return exactQuotient(*a.rational(), *b.rational());
  }
  if (a.isZero() || b.degree() == 0) {
    return a.isZero() ? a : a * b.inverse();
  }
  if (a.degree() < b.degree()) {
    return std::nullopt;
  }
  const auto [u, v] = asFractions(a, b);
  const MPoly content = contentOf(v->above);
  std::optional<MPoly> quotient = u->above.over(v->above.over(content).value());
  if (!quotient) {
    return std::nullopt;
  }
  return GroundPoly::inLowestTerms(std::move(*quotient), u->below) * GroundPoly::inLowestTerms(v->below, content);
}

GroundPoly gcd(const GroundPoly& a, const GroundPoly& b) {
  if (a.rational() != nullptr && b.rational() != nullptr) {
    return gcd(*a.rational(), *b.rational());
  }
  if (a.degree() == 0 || b.degree() == 0) {
    return QPoly::one();
  }
  const auto [u, v] = asFractions(a, b);
  return GroundPoly(u->above.gcd(v->above)).monic();
}

std::vector<Power<GroundPoly>> irreducibleFactors(const GroundPoly& f) {
  std::vector<Power<GroundPoly>> all;
  if (f.rational() != nullptr) {
    for (auto& [base, multiplicity] : irreducibleFactors(*f.rational())) {
      all.push_back({std::move(base), multiplicity});
    }
  } else if (f.degree() <= 1) {
    all.insert(all.end(), f.degree(), {f.monic(), 1});
  } else {
    const MPoly& above = f.fraction()->above;
    for (auto& [base, multiplicity] : above.over(contentOf(above))->factors()) {
      all.push_back({GroundPoly(std::move(base)).monic(), multiplicity});
    }
  }
  return all;
}

std::vector<GroundPoly> integral(std::vector<GroundPoly> polys) {
  const auto other = std::ranges::find(polys, nullptr, &GroundPoly::rational);
  if (other == polys.end()) {
    QPolys plain;
    std::ranges::transform(polys, std::back_inserter(plain), [](const GroundPoly& f) { return *f.rational(); });
    plain = integral(std::move(plain));
    return {std::make_move_iterator(plain.begin()), std::make_move_iterator(plain.end())};
  }
  const Index variables = other->fraction()->above.variables();
  MPoly content(variables);
  MPoly multiple = other->fraction()->below;
  for (Index k = std::ssize(polys) - 1; k >= 0; --k) {
    const auto fraction = polys[k].asFraction(variables);
    content = content.gcdWithCoefficients(fraction->above);
    if (!multiple.over(fraction->below)) {
      multiple = multiple * fraction->below.over(multiple.gcd(fraction->below)).value();
    }
  }
  for (GroundPoly& f : polys) {
    const auto fraction = f.asFraction(variables);
    f = GroundPoly(fraction->above.over(content).value() * multiple.over(fraction->below).value());
  }
  return polys;
}

} // namespace priccati::internal
