#include "local/singularities.hpp"

#include "local/number_field.hpp"
#include "polynomial/flint.hpp"

namespace priccati::internal {

namespace {

QPolys monicOver(const QPolys& f, const QPoly& place) {
  return NumberField(place.isZero() ? QPoly::x() : place).divide(f, f.back());
}

Polys monicOver(Polys f, const Poly& place) {
  const Poly modulus = place.isZero() ? Poly::x(place.field()) : place;
  const Poly unit = inverseMod(f.back(), modulus);
  for (Poly& c : f) {
    c = c * unit % modulus;
  }
  return f;
}

std::optional<Rational> asFraction(const Rational& c) { return c; }
std::optional<Rational> asFraction(const Element& c) { return smallFraction(c); }

/// The natural number that an exponent stands for. Mod p, it must be at most `small` or the root of p.
std::optional<Index> asNatural(const Rational& c, Index /*small*/) {
  return c.isInteger() && c >= 0 ? std::optional(c.clamped()) : std::nullopt;
}

std::optional<Index> asNatural(const Element& c, Index small) {
  const Index value = c.words()[0];
  return c == c.field()(value) && (value <= small || value * value <= c.field().characteristic()) ? std::optional(value)
                                                                                                  : std::nullopt;
}

/// A root in the ground field is a root of each coordinate.
template <class P> std::vector<typename P::Element> groundRoots(const std::vector<P>& f) {
  std::vector<P> coordinates = BasicBivariate<P>(f[0].field(), f).transposed().rows();
  std::vector<typename P::Element> roots;
  for (const auto& [factor, multiplicity] : irreducibleFactors(removeContent(coordinates))) {
    roots.insert(roots.end(), factor.degree() == 1 ? multiplicity : 0, -factor[0]);
  }
  std::ranges::stable_sort(roots, {}, [](const auto& root) { return asFraction(root); });
  return roots;
}

/// Whether each of the distinct exponents starts a series. With c the leading coefficient of the indicial polynomial,
/// the recurrence for c^n y_n divides by integers only.
template <class P> class LogarithmTest {
public:
  LogarithmTest(const BasicPolyOperator<P>& op, const P& place, std::vector<Index> exponents)
      : place_(place), exponents_(std::move(exponents)), longest_(place.degree() > 1 ? 6 * op.degreeX() : 0) {
    const Index span = exponents_.back() - exponents_.front();
    requireSize(size::table(span, span, place.degree() + 2) / 32, "the test for logarithms");
    LocalForm<P> form(op, place, true);
    const Index least = form.valuations().back();
    const P lead = form.level(least).back();
    P power = P::one(op.field());
    for (Index s = 1; s <= std::min(span, op.degreeX() + op.order()); ++s, power = shortened(power * lead)) {
      std::vector<P>& level = levels_.emplace_back(form.level(least + s));
      std::ranges::transform(level, level.begin(), [&](const P& c) { return shortened(c * power); });
    }
  }

  bool findsNone() const {
    return std::all_of(exponents_.rbegin() + 1, exponents_.rend(), [&](Index e) { return startsSeries(e); });
  }

private:
  P shortened(const P& f) const { return f.degree() > longest_ && !place_.isZero() ? f % place_ : f; }

  bool startsSeries(Index first) const {
    const auto& field = place_.field();
    std::vector<P> terms{P::one(field)};
    for (Index n = first + 1; n <= exponents_.back(); ++n) {
      P sum(field);
      for (Index s = 1; s <= std::min(std::ssize(levels_), n - first); ++s) {
        checkpoint();
        P value(field);
        for (auto c = levels_[s - 1].rbegin(); c != levels_[s - 1].rend(); ++c) {
          value = value * field(n - s) + *c;
        }
        sum -= value * terms[n - s - first];
      }
      auto indicial = field(1);
      for (const Index e : exponents_) {
        indicial = indicial * field(n - e);
      }
      if (indicial.isZero() && !vanishesAt(sum, place_)) {
        return false;
      }
      terms.push_back(indicial.isZero() ? P(field) : shortened(sum) * indicial.inverse());
    }
    return true;
  }

  P place_;
  std::vector<Index> exponents_;
  Index longest_;
  std::vector<std::vector<P>> levels_;
};

template <class P> Singularity::Kind kindAt(const BasicPolyOperator<P>& op, const P& place) {
  LocalForm<P> form(op, place);
  if (!form.isRegular()) {
    return Singularity::Kind::Irregular;
  }
  std::vector<Index> exponents;
  for (const auto& root : groundRoots(form.level(form.valuations().back()))) {
    if (const std::optional<Index> natural = asNatural(root, op.order() + op.degreeX())) {
      exponents.push_back(*natural);
    }
  }
  std::ranges::sort(exponents);
  const bool isApparent = std::ssize(exponents) == op.order() &&
                          std::ranges::adjacent_find(exponents) == exponents.end() &&
                          LogarithmTest<P>(op, place, exponents).findsNone();
  return isApparent ? Singularity::Kind::Apparent : Singularity::Kind::Regular;
}

template <class P> std::vector<P> lowestLevel(const BasicOperator<P>& op, const P& place) {
  LocalForm<P> form(op.primitive(), place);
  return form.level(std::ranges::min(form.valuations()));
}

} // namespace

template <class P> P checkedPlace(const P& place) {
  const auto factors = place.isZero() ? std::vector(1, Power<P>{place, 1}) : irreducibleFactors(place);
  if (factors.size() != 1 || factors[0].multiplicity != 1) {
    throw InputError("a place is an irreducible polynomial in x, or 0 for infinity, and this one is " +
                     std::string(factors.empty() ? "a constant" : "not irreducible"));
  }
  return factors[0].base;
}

template <class P> std::vector<std::pair<P, Singularity::Kind>> singularities(const BasicOperator<P>& op) {
  const BasicPolyOperator<P> whole = op.primitive();
  std::vector<std::pair<P, Singularity::Kind>> all;
  for (const auto& factor : irreducibleFactors(whole.lead())) {
    all.emplace_back(factor.base, kindAt(whole, factor.base));
  }
  if (invertVariable(whole).lead().valuation() > 0) {
    all.emplace_back(P(op.field()), kindAt(whole, P(op.field())));
  }
  return all;
}

template <class P> BasicBivariate<P> indicialPolynomial(const BasicOperator<P>& op, const P& place) {
  return {op.field(), monicOver(lowestLevel(op, place), place)};
}

template <class P> std::vector<typename P::Element> exponentsAt(const BasicOperator<P>& op, const P& place) {
  return groundRoots(lowestLevel(op, place));
}

template Poly checkedPlace(const Poly&);
template std::vector<std::pair<Poly, Singularity::Kind>> singularities(const Operator&);
template Bivariate indicialPolynomial(const Operator&, const Poly&);
template std::vector<Poly::Element> exponentsAt(const Operator&, const Poly&);

template QPoly checkedPlace(const QPoly&);
template std::vector<std::pair<QPoly, Singularity::Kind>> singularities(const QOperator&);
template QBivariate indicialPolynomial(const QOperator&, const QPoly&);
template std::vector<QPoly::Element> exponentsAt(const QOperator&, const QPoly&);

} // namespace priccati::internal
