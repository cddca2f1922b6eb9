#include "text/printer.hpp"

#include "polynomial/q_poly.hpp"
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
      sum.add(Sum(spelling, std::to_string(2 * value > p ? value - p : value)), spelling.power(spelling.generator, k));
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
Sum latexFraction(const std::string& top, const std::string& bottom, const Spelling& spelling) {
  const bool negative = top[0] == '-' && top.find(" + ") == std::string::npos && top.find(" - ") == std::string::npos;
  return {spelling, (negative ? "-\\frac{" : "\\frac{") + top.substr(negative ? 1 : 0) + "}{" + bottom + "}"};
}

Sum numberSum(const Rational& c, const Spelling& spelling) {
  return spelling.isLatex && !c.isInteger()
             ? latexFraction(c.numerator().get_str(), c.denominator().get_str(), spelling)
             : Sum(spelling, c.str());
}

Sum polySum(const QPoly& f, const Spelling& spelling) {
  Sum sum(spelling);
  for (Index i = f.degree(); i >= 0; --i) {
    checkpoint();
    if (const Rational c = f[i]; !c.isZero()) {
      sum.add(numberSum(c, spelling), spelling.power(spelling.x, i));
    }
  }
  return sum;
}

template <class P> Sum fractionSum(const BasicRationalFunction<P>& f, const Spelling& spelling) {
  if (f.denominator().isOne()) {
    return polySum(f.numerator(), spelling);
  }
  // Over Q, a fraction of polynomials reads best with integer coefficients.
  const std::vector<P> terms = integral(std::vector{f.numerator(), f.denominator()});
  const Sum below = polySum(terms[1], spelling);
  if (spelling.isLatex) {
    return latexFraction(polySum(terms[0], spelling).text(), below.text(), spelling);
  }
  return Sum(spelling, polySum(terms[0], spelling).asFactor() + "/" +
                           (terms[1].lead().isOne() ? below.asFactor() : "(" + below.text() + ")"));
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

template <class P> std::string toString(const BasicOperator<P>& op, const Names& names) {
  return toString(op.symbol(), {names.x, names.d, generatorOf(names)});
}

template std::string toString(const BivariateFraction&, const Spelling&);
template std::string toString(const BasicBivariateFraction<QPoly>&, const Spelling&);
template std::string toString(const Operator&, const Names&);
template std::string toString(const QOperator&, const Names&);

} // namespace priccati::internal
