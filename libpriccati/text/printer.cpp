#include "text/printer.hpp"

#include "exact/named.hpp"
#include "polynomial/flint.hpp"
#include "text/curve_reader.hpp"
#include "text/syntax.hpp"

namespace priccati::internal {

namespace {

/// A sum under construction. Its text starts with a minus sign if its first term does.
class Sum {
public:
  explicit Sum(const Spelling& spelling, bool spaced = false)
      : isLatex_(spelling.isLatex), spaced_(spaced || isLatex_) {}
  Sum(const Spelling& spelling, const std::string& term) : Sum(spelling) { add(term); }

  /// Adds the product, where an empty `power` is 1.
  void add(const Sum& coefficient, const std::string& power) {
    if (coefficient.terms_ == 0) {
      return;
    }
    if (power.empty()) {
      add(coefficient.text_);
      terms_ += coefficient.terms_ - 1;
      return;
    }
    const std::string factor = coefficient.asFactor();
    add(factor == "1" ? power : factor == "-1" ? "-" + power : factor + (isLatex_ ? " " : "*") + power);
  }

  /// A factor 1 is left out, and so are the brackets of a sum that stays alone.
  Sum operator*(const Sum& other) const {
    if (text_ == "1" || other.text_ == "1") {
      return text_ == "1" ? other : *this;
    }
    Sum product = *this;
    product.text_.clear();
    product.terms_ = 0;
    product.add(*this, other.asFactor());
    return product;
  }

  std::string text() const { return terms_ == 0 ? "0" : text_; }
  std::string asFactor() const {
    return terms_ <= 1 ? text_ : isLatex_ ? "\\left(" + text_ + "\\right)" : "(" + text_ + ")";
  }

private:
  void add(const std::string& term) {
    const bool negative = term[0] == '-';
    if (terms_++ == 0) {
      text_ = term;
      return;
    }
    text_ += spaced_ ? (negative ? " - " : " + ") : (negative ? "-" : "+");
    text_.append(term, negative ? 1 : 0);
  }

  bool isLatex_;
  bool spaced_;
  Index terms_ = 0;
  std::string text_;
};

/// As in Singular, residues are printed between -p/2 and p/2.
Sum elementSum(const Field& field, const Word* coordinates, const Spelling& spelling) {
  const Index p = field.characteristic();
  Sum sum(spelling);
  for (Index k = field.degree() - 1; k >= 0; --k) {
    const Index value = coordinates[k];
    if (value != 0) {
      sum.add(Sum(spelling, std::to_string(2 * value > p ? value - p : value)),
              k == 0 ? "" : spelling.power(spelling.constants[0], k));
    }
  }
  return sum;
}

Sum polySum(const Poly& f, const Spelling& spelling) {
  Sum sum(spelling);
  for (Index i = f.degree(); i >= 0; --i) {
    checkpoint();
    sum.add(elementSum(f.field(), f.at(i), spelling), spelling.power(spelling.x, i));
  }
  return sum;
}

/// The sign of a single term goes in front.
Sum latexFraction(const Sum& above, const Sum& below, const Spelling& spelling) {
  const std::string top = above.text();
  const bool negative = above.asFactor()[0] == '-';
  return {spelling, (negative ? "-\\frac{" : "\\frac{") + top.substr(negative ? 1 : 0) + "}{" + below.text() + "}"};
}

Sum numberSum(const Rational& c, const Spelling& spelling) {
  const std::string text = c.str();
  const std::size_t bar = text.find('/');
  return spelling.isLatex && bar != std::string::npos
             ? latexFraction({spelling, text.substr(0, bar)}, {spelling, text.substr(bar + 1)}, spelling)
             : Sum(spelling, text);
}

/// `isOneFactor` says that the denominator needs no brackets but those of a sum.
Sum quotientSum(const Sum& above, const Sum& below, bool isOneFactor, const Spelling& spelling) {
  if (spelling.isLatex) {
    return latexFraction(above, below, spelling);
  }
  return {spelling, above.asFactor() + "/" + (isOneFactor ? below.asFactor() : "(" + below.text() + ")")};
}

Sum termSum(const std::vector<Expansion::Term>& terms, const Spelling& spelling) {
  Sum sum(spelling);
  for (const auto& [coefficient, exponents] : terms) {
    checkpoint();
    std::string powers;
    for (Index k = 0; k < std::ssize(exponents); ++k) {
      powers += powers.empty() || exponents[k] == 0 ? "" : spelling.isLatex ? " " : "*";
      powers += spelling.power(spelling.constants[k], exponents[k]);
    }
    sum.add(numberSum(coefficient, spelling), powers);
  }
  return sum;
}

Sum scalarSum(const Scalar& c, const Spelling& spelling) {
  if (c.isRational()) {
    return numberSum(c.rational(), spelling);
  }
  const auto [above, below] = expansionOf(c);
  if (below.empty()) {
    return termSum(above, spelling);
  }
  const bool isOneFactor =
      below.size() > 1 ||
      (below[0].coefficient.isOne() && std::ranges::count_if(below[0].exponents, [](Index e) { return e > 0; }) == 1);
  return quotientSum(termSum(above, spelling), termSum(below, spelling), isOneFactor, spelling);
}

Sum polySum(const KPoly& f, const Spelling& spelling) {
  Sum sum(spelling);
  for (Index i = f.degree(); i >= 0; --i) {
    checkpoint();
    if (const Scalar c = f[i]; !c.isZero()) {
      sum.add(scalarSum(c, spelling), spelling.power(spelling.x, i));
    }
  }
  return sum;
}

Sum raised(const Sum& base, Index exponent, const Spelling& spelling) {
  return exponent == 1 ? base : Sum(spelling, spelling.power(base.asFactor(), exponent));
}

Sum factoredConstant(const Element& c, const Spelling& spelling) { return polySum(Poly(c), spelling); }

Sum factoredConstant(const Scalar& c, const Spelling& spelling) {
  if (c.isRational() || !c.field().hasParameters()) {
    return scalarSum(c, spelling);
  }
  if (const Scalar below = c.denominator(); !below.isRational()) {
    return quotientSum(factoredConstant(c * below, spelling), factoredConstant(below, spelling), false, spelling);
  }
  Scalar number = c;
  Sum product(spelling, std::string("1"));
  for (const auto& [base, multiplicity] : factorsOfConstant(c)) {
    number = number / base.pow(multiplicity);
    product = product * raised(scalarSum(base, spelling), multiplicity, spelling);
  }
  return scalarSum(number, spelling) * product;
}

/// A constant times powers of irreducible polynomials. Over Q those have coprime integer coefficients.
template <class P> struct Factored {
  Factored(const P& f, const Spelling& spelling) : constant(f.lead()), product(spelling, std::string("1")) {
    for (const auto& [monic, multiplicity] : f.degree() > 0 ? irreducibleFactors(f) : std::vector<Power<P>>()) {
      const P base = integral(std::vector{monic})[0];

      constant = constant / base.lead().pow(multiplicity);
      product = product * raised(polySum(base, spelling), multiplicity, spelling);
      ++count;
    }
  }

  typename P::Element constant;
  Sum product;
  Index count = 0;
};

template <class P> Sum factoredSum(const BasicRationalFunction<P>& f, const Spelling& spelling) {
  const Factored above(f.numerator(), spelling);
  if (f.denominator().isOne()) {
    return factoredConstant(above.constant, spelling) * above.product;
  }
  const Factored below(f.denominator(), spelling);
  const std::vector<P> constants = integral(std::vector{P(above.constant), P(below.constant)});
  const auto over = [&](const Sum& top) {
    return quotientSum(top, factoredConstant(constants[1][0], spelling) * below.product,
                       below.count == 1 && constants[1].isOne(), spelling);
  };
  // A lone sign goes in front, so that it costs LaTeX no brackets.
  const Sum front = factoredConstant(constants[0][0], spelling);
  return front.text() == "-1" ? front * over(above.product) : over(front * above.product);
}

template <class P> Sum fractionSum(const BasicRationalFunction<P>& f, const Spelling& spelling) {
  if (spelling.isFactored || f.denominator().isOne()) {
    return spelling.isFactored ? factoredSum(f, spelling) : polySum(f.numerator(), spelling);
  }
  // Over Q, a fraction of polynomials reads best with integer coefficients.
  const std::vector<P> terms = integral(std::vector{f.numerator(), f.denominator()});
  return quotientSum(polySum(terms[0], spelling), polySum(terms[1], spelling), terms[1].lead().isOne(), spelling);
}

} // namespace

std::string Spelling::power(const std::string& name, Index exponent) const {
  const std::string digits = std::to_string(exponent);
  return exponent == 0 ? "" : exponent == 1 ? name : isLatex ? name + "^{" + digits + "}" : name + "^" + digits;
}

template <class P> std::string toString(const BasicBivariateFraction<P>& symbol, const Spelling& spelling) {
  Sum sum(spelling, true);
  for (Index j = symbol.degreeY(); j >= 0; --j) {
    if (!symbol.numerator()[j].isZero()) {
      sum.add(fractionSum(symbol[j], spelling),
              spelling.derivative ? spelling.derivative(j) : spelling.power(spelling.d, j));
    }
  }
  return sum.text();
}

template <class P> std::string toStringByPowersOfX(const BasicBivariateFraction<P>& symbol, const Spelling& spelling) {
  Spelling inDerivation = spelling;
  inDerivation.x = spelling.d;
  // A power of x in the denominator lowers the powers, and what is left of it stands in front.
  const Index lowest = -symbol.denominator().valuation();
  const P below = symbol.denominator().shiftedDown(-lowest);
  const BasicBivariate<P> columns = symbol.numerator().transposed();
  const P unit = integral(std::vector{below})[0];
  Sum sum(spelling, true);
  for (Index i = 0; i <= columns.degreeY(); ++i) {
    if (!columns[i].isZero()) {
      const Factored column(columns[i] * unit.lead(), inDerivation);
      const P power = P::one(symbol.field()).shiftedUp(std::abs(lowest + i));
      const Sum front = lowest + i >= 0 ? factoredConstant(column.constant, spelling) * polySum(power, spelling)
                                        : factoredSum(BasicRationalFunction<P>(P(column.constant), power), spelling);
      sum.add(front * column.product, "");
    }
  }
  return symbol.isZero() ? "0"
                         : (factoredSum(BasicRationalFunction<P>(P::one(symbol.field()), unit), spelling) * sum).text();
}

template <class P> std::string toString(const BasicOperator<P>& op, const Names& names) {
  return toString(op.symbol(), {names.x, names.d, namesOver(op.field(), names).constants});
}

std::string toString(const CurveOperator& op, const Names& names) {
  const Spelling spelling{names.x, names.d, namesOver(op.curve(), names).constants};
  Sum sum(spelling, true);
  for (Index j = op.order(); j >= 0; --j) {
    const BivariateFraction& f = op.coefficients()[j].representative();
    Sum coefficient(spelling);
    for (Index k = f.degreeY(); k >= 0; --k) {
      coefficient.add(fractionSum(f[k], spelling), spelling.power(spelling.constants.back(), k));
    }
    sum.add(coefficient, spelling.power(names.d, j));
  }
  return sum.text();
}

template std::string toString(const BivariateFraction&, const Spelling&);
template std::string toString(const BasicBivariateFraction<KPoly>&, const Spelling&);
template std::string toStringByPowersOfX(const BivariateFraction&, const Spelling&);
template std::string toStringByPowersOfX(const BasicBivariateFraction<KPoly>&, const Spelling&);
template std::string toString(const Operator&, const Names&);
template std::string toString(const KOperator&, const Names&);

} // namespace priccati::internal
