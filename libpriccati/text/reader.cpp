#include "text/reader.hpp"

#include <variant>

#include "text/scanner.hpp"

namespace priccati::internal {

namespace {

using Kind = Token::Kind;

/// c x^i D^j. Keeping these sparse makes a long expanded polynomial take linear time.
struct Monomial {
  Element c;
  Index i = 0;
  Index j = 0;
};

using Value = std::variant<Monomial, Operator>;

Monomial checkedMonomial(Element c, double i, double j) {
  requireSize(size::polynomials(j, i, c.field().degree()), "the operator");
  return {std::move(c), static_cast<Index>(i), static_cast<Index>(j)};
}

Operator toOperator(Value value) {
  if (const auto* monomial = std::get_if<Monomial>(&value)) {
    Bivariate symbol(monomial->c.field());
    symbol.addTerm(monomial->c, monomial->i, monomial->j);
    return Operator::ofSymbol(std::move(symbol));
  }
  return std::get<Operator>(std::move(value));
}

Value negated(Value value) {
  if (auto* monomial = std::get_if<Monomial>(&value)) {
    monomial->c = -monomial->c;
    return value;
  }
  return -std::get<Operator>(value);
}

/// A sum whose monomials are added in place.
class Sum {
public:
  explicit Sum(const Field& field) : monomials_(field), rest_(field) {}

  void add(const Value& value) {
    if (const auto* term = std::get_if<Monomial>(&value)) {
      size_ += static_cast<double>(std::max<Index>(term->i - monomials_[term->j].degree(), 0));
      requireSize(size_ * static_cast<double>(rest_.field().degree()), "the operator");
      monomials_.addTerm(term->c, term->i, term->j);
    } else {
      rest_ = rest_ + std::get<Operator>(value);
    }
  }

  Operator total() const { return rest_ + Operator::ofSymbol(monomials_); }

private:
  Bivariate monomials_;
  Operator rest_;
  double size_ = 0;
};

class Parser {
public:
  Parser(std::string_view text, Field field, const Names& names, Products products)
      : scanner_(text, names), field_(std::move(field)), commutative_(products == Products::Commutative) {}

  Operator whole() {
    if (sees(Kind::End)) {
      throw InputError("the text is empty: it holds no operator");
    }
    Value value = sum();
    if (sees(Kind::Close)) {
      scanner_.fail(scanner_.peek().offset, "a closing parenthesis without an opening one");
    }
    expect(Kind::End, scanner_.peek().startsLine
                          ? "+, -, * or / between the lines (a product over two lines needs its *)"
                          : "+, -, *, / or the end of the text");
    return toOperator(std::move(value));
  }

private:
  bool sees(Kind kind) { return scanner_.peek().kind == kind; }

  Token expect(Kind kind, const std::string& expected) {
    if (!sees(kind)) {
      scanner_.fail(scanner_.peek().offset,
                    "expected " + expected + ", but found " + scanner_.describe(scanner_.peek()));
    }
    return scanner_.next();
  }

  void expectClosing(const Token& open) {
    const std::string closing = open.text == "(" ? ")" : "}";
    const Token token = expect(Kind::Close, "the closing parenthesis `" + closing + "`");
    if (token.text != closing) {
      scanner_.fail(token.offset, "expected the closing parenthesis `" + closing + "`");
    }
  }

  bool takeSigns() {
    bool negative = false;
    while (sees(Kind::Plus) || sees(Kind::Minus)) {
      negative = negative != (scanner_.next().kind == Kind::Minus);
    }
    return negative;
  }

  /// A sum whose closing parenthesis has not come yet.
  struct Level {
    Token open;
    std::optional<Sum> terms = std::nullopt;
    std::optional<Value> product = std::nullopt;
    // What stands before the factor that is being read.
    std::optional<std::size_t> divisionAt = std::nullopt;
    bool negative = false;
  };

  // The open levels are kept on the heap, so that no depth of nesting overflows the stack.
  Value sum() {
    std::vector<Level> levels{{scanner_.peek()}};
    for (;;) {
      levels.back().negative = takeSigns();
      if (sees(Kind::Open)) {
        if (std::ssize(levels) > settings().nestingLimit) {
          throw LimitError("parentheses are nested deeper than the limit of " + std::to_string(settings().nestingLimit),
                           Remedy::RaiseNestingLimit);
        }
        levels.push_back({scanner_.next()});
        continue;
      }
      for (auto closed = absorb(levels.back(), atom()); closed; closed = absorb(levels.back(), *std::move(closed))) {
        if (levels.size() == 1) {
          return *std::move(closed);
        }
        expectClosing(levels.back().open);
        levels.pop_back();
      }
    }
  }

  /// Takes in one factor and the sign after it. Returns the level's value if no factor follows.
  std::optional<Value> absorb(Level& level, Value base) {
    checkpoint();
    Value factor = withExponent(std::move(base));
    factor = level.negative ? negated(std::move(factor)) : std::move(factor);
    if (const auto offset = std::exchange(level.divisionAt, std::nullopt)) {
      factor = invert(std::move(factor), *offset);
    }
    level.product = level.product ? multiply(*std::move(level.product), std::move(factor)) : std::move(factor);
    if (sees(Kind::Divide) || sees(Kind::Times)) {
      const Token sign = scanner_.next();
      level.divisionAt = sign.kind == Kind::Divide ? std::optional(sign.offset) : std::nullopt;
      return std::nullopt;
    }
    if (seesImplicitFactor()) {
      return std::nullopt;
    }
    const bool continues = sees(Kind::Plus) || sees(Kind::Minus);
    if (!continues && !level.terms) {
      return std::move(level.product);
    }
    (level.terms ? *level.terms : level.terms.emplace(field_)).add(*std::exchange(level.product, std::nullopt));
    return continues ? std::nullopt : std::optional<Value>(level.terms->total());
  }

  bool seesImplicitFactor() {
    return (sees(Kind::X) || sees(Kind::D) || sees(Kind::Generator) || sees(Kind::Open)) && !scanner_.peek().startsLine;
  }

  Value withExponent(Value base) {
    if (!sees(Kind::Power)) {
      return base;
    }
    const std::size_t offset = scanner_.next().offset;
    const Index n = exponent();
    if (sees(Kind::Power)) {
      scanner_.fail(scanner_.peek().offset, "a power of a power needs parentheses");
    }
    return power(n < 0 ? invert(std::move(base), offset) : std::move(base), std::abs(n));
  }

  Index exponent() {
    const std::optional<Token> open = sees(Kind::Open) ? std::optional(scanner_.next()) : std::nullopt;
    const bool negative = takeSigns();
    const Token number = expect(Kind::Number, "an integer as the exponent");
    if (number.text.size() > 18) {
      scanner_.fail(number.offset, "the exponent is too large: the limit is 18 digits");
    }
    if (open) {
      if (!sees(Kind::Close) && !sees(Kind::End)) {
        scanner_.fail(scanner_.peek().offset, "an exponent must be one integer");
      }
      expectClosing(*open);
    }
    return negative ? -std::stoll(number.text) : std::stoll(number.text);
  }

  Value atom() {
    if (sees(Kind::X) || sees(Kind::D)) {
      return scanner_.next().kind == Kind::X ? Monomial{field_(1), 1, 0} : Monomial{field_(1), 0, 1};
    }
    if (sees(Kind::Generator)) {
      scanner_.next();
      return Monomial{field_.generator()};
    }
    Word value = 0;
    for (const char digit : expect(Kind::Number, "a number, a name or `(`").text) {
      value = field_.modulus().reduce(Wide{value} * 10 + (digit - '0'));
    }
    return Monomial{field_(value)};
  }

  Value multiply(Value left, Value right) const {
    const auto* a = std::get_if<Monomial>(&left);
    const auto* b = std::get_if<Monomial>(&right);
    if (a != nullptr && b != nullptr && (commutative_ || a->j == 0 || b->i == 0)) {
      return checkedMonomial(a->c * b->c, static_cast<double>(a->i + b->i), static_cast<double>(a->j + b->j));
    }
    const Operator u = toOperator(std::move(left));
    const Operator v = toOperator(std::move(right));
    if (!commutative_) {
      return u * v;
    }
    requireSize(size::product(shapeOf(u), shapeOf(v), 0, 0), "the product");
    return Operator::ofSymbol(u.symbol() * v.symbol());
  }

  Value invert(Value value, std::size_t offset) const {
    const Operator divisor = toOperator(std::move(value));
    if (divisor.isZero()) {
      scanner_.fail(offset, "division by zero in characteristic " + std::to_string(field_.characteristic()));
    }
    if (divisor.order() > 0) {
      scanner_.fail(offset, "division by an operator of order " + std::to_string(divisor.order()) +
                                "; only order 0 has an inverse");
    }
    if (divisor.degreeX() == 0) {
      return Monomial{divisor.numerator()[0][0].inverse()};
    }
    return divisor.inverse();
  }

  Value power(Value value, Index n) const {
    if (const auto* a = std::get_if<Monomial>(&value); a != nullptr && (commutative_ || a->i == 0 || a->j == 0)) {
      const auto times = static_cast<double>(n);
      return checkedMonomial(a->c.pow(n), static_cast<double>(a->i) * times, static_cast<double>(a->j) * times);
    }
    const Operator base = toOperator(std::move(value));
    if (!commutative_) {
      return pow(base, n);
    }
    return Operator::ofSymbol(pow(base.symbol(), n));
  }

  Scanner scanner_;
  Field field_;
  bool commutative_;
};

} // namespace

Operator readOperator(std::string_view text, const Field& field, const Names& names, Products products) {
  return Parser(text, field, names, products).whole();
}

} // namespace priccati::internal
