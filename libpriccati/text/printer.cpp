#include "text/printer.hpp"

#include "polynomial/q_poly.hpp"

namespace priccati::internal {

namespace {

/// A sum under construction. Its text starts with a minus sign if its first term does.
class Sum {
public:
  explicit Sum(bool spaced = false) : spaced_(spaced) {}
  explicit Sum(const std::string& term) : Sum() { add(term); }

  /// Adds coefficient * name^exponent.
  void add(const Sum& coefficient, const std::string& name, Index exponent) {
    if (coefficient.terms_ == 0) {
      return;
    }
    if (exponent == 0) {
      add(coefficient.text_);
      terms_ += coefficient.terms_ - 1;
      return;
    }
    const std::string power = exponent == 1 ? name : name + "^" + std::to_string(exponent);
    const std::string factor = coefficient.asFactor();
    add(factor == "1" ? power : factor == "-1" ? "-" + power : factor + "*" + power);
  }

  std::string text() const { return terms_ == 0 ? "0" : text_; }
  std::string asFactor() const { return terms_ > 1 ? "(" + text_ + ")" : text_; }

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

  bool spaced_;
  Index terms_ = 0;
  std::string text_;
};

/// As in Singular, residues are printed between -p/2 and p/2.
Sum elementSum(const Field& field, const Word* coordinates, const Names& names) {
  const Index p = field.characteristic();
  Sum sum;
  for (Index k = field.degree() - 1; k >= 0; --k) {
    const Index value = coordinates[k];
    if (value != 0) {
      sum.add(Sum(std::to_string(2 * value > p ? value - p : value)), names.generator, k);
    }
  }
  return sum;
}

Sum polySum(const Poly& f, const Names& names) {
  Sum sum;
  for (Index i = f.degree(); i >= 0; --i) {
    checkpoint();
    sum.add(elementSum(f.field(), f.at(i), names), names.x, i);
  }
  return sum;
}

Sum polySum(const QPoly& f, const Names& names) {
  Sum sum;
  for (Index i = f.degree(); i >= 0; --i) {
    checkpoint();
    if (const Rational c = f[i]; !c.isZero()) {
      sum.add(Sum(c.str()), names.x, i);
    }
  }
  return sum;
}

/// Over Q, a fraction of polynomials reads best with integer coefficients.
Polys termsOf(const RationalFunction& f) { return {f.numerator(), f.denominator()}; }
QPolys termsOf(const QFunction& f) { return integral({f.numerator(), f.denominator()}); }

template <class P> Sum fractionSum(const BasicRationalFunction<P>& f, const Names& names) {
  if (f.denominator().isOne()) {
    return polySum(f.numerator(), names);
  }
  const std::vector<P> terms = termsOf(f);
  const Sum below = polySum(terms[1], names);
  return Sum(polySum(terms[0], names).asFactor() + "/" +
             (terms[1].lead().isOne() ? below.asFactor() : "(" + below.text() + ")"));
}

} // namespace

template <class P> std::string toString(const BasicOperator<P>& op, const Names& names) {
  Sum sum(true);
  for (Index j = op.order(); j >= 0; --j) {
    if (!op.numerator()[j].isZero()) {
      sum.add(fractionSum(op[j], names), names.d, j);
    }
  }
  return sum.text();
}

template std::string toString(const Operator&, const Names&);
template std::string toString(const QOperator&, const Names&);

} // namespace priccati::internal
