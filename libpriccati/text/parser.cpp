#include "text/parser.hpp"

#include <optional>
#include <utility>

#include "text/scanner.hpp"

namespace priccati::internal {

namespace {

using Kind = Token::Kind;

/// So many digits fit into an `Index`.
constexpr std::size_t shortDigits = 18;

class Parser {
public:
  Parser(std::string_view text, const Names& names) : scanner_(text, names), tree_{text, {}, {}} {}

  SyntaxTree whole() && {
    if (sees(Kind::End)) {
      throw InputError("the text is empty: it holds no operator");
    }
    sum();
    if (sees(Kind::Close)) {
      scanner_.fail(scanner_.peek().offset, "a closing parenthesis without an opening one");
    }
    expect(Kind::End, scanner_.peek().startsLine
                          ? "+, -, * or / between the lines (a product over two lines needs its *)"
                          : "+, -, *, / or the end of the text");
    return std::move(tree_);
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
    bool hasTerm = false;
    bool hasFactor = false;
    // What stands before the factor that is being read.
    std::optional<std::size_t> divisionAt = std::nullopt;
    bool negative = false;
  };

  // The open levels are kept on the heap, so that no depth of nesting overflows the stack.
  void sum() {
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
      atom();
      while (!continuesAfterFactor(levels.back())) {
        if (levels.size() == 1) {
          return;
        }
        expectClosing(levels.back().open);
        levels.pop_back();
      }
    }
  }

  /// Joins the factor just read to its level, and takes the sign after it. Returns false if no factor follows.
  bool continuesAfterFactor(Level& level) {
    checkpoint();
    takeExponent();
    if (level.negative) {
      emit(Node::Kind::Negate);
    }
    if (const auto offset = std::exchange(level.divisionAt, std::nullopt)) {
      emit(Node::Kind::Invert, *offset);
    }
    if (std::exchange(level.hasFactor, true)) {
      emit(Node::Kind::Multiply);
    }
    if (sees(Kind::Divide) || sees(Kind::Times)) {
      const Token sign = scanner_.next();
      level.divisionAt = sign.kind == Kind::Divide ? std::optional(sign.offset) : std::nullopt;
      return true;
    }
    if (seesImplicitFactor()) {
      return true;
    }
    level.hasFactor = false;
    if (std::exchange(level.hasTerm, true)) {
      emit(Node::Kind::Add);
    }
    return sees(Kind::Plus) || sees(Kind::Minus);
  }

  void emit(Node::Kind kind, Index value = 0) { tree_.nodes.push_back({kind, value}); }

  bool seesImplicitFactor() {
    return (sees(Kind::X) || sees(Kind::D) || sees(Kind::Generator) || sees(Kind::Open)) && !scanner_.peek().startsLine;
  }

  void takeExponent() {
    if (!sees(Kind::Power)) {
      return;
    }
    const std::size_t offset = scanner_.next().offset;
    const Index n = exponent();
    if (sees(Kind::Power)) {
      scanner_.fail(scanner_.peek().offset, "a power of a power needs parentheses");
    }
    if (n < 0) {
      emit(Node::Kind::Invert, offset);
    }
    emit(Node::Kind::Power, std::abs(n));
  }

  Index exponent() {
    const std::optional<Token> open = sees(Kind::Open) ? std::optional(scanner_.next()) : std::nullopt;
    const bool negative = takeSigns();
    const Token number = expect(Kind::Number, "an integer as the exponent");
    if (number.text.size() > shortDigits) {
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

  void atom() {
    if (sees(Kind::X) || sees(Kind::D) || sees(Kind::Generator)) {
      const Kind name = scanner_.next().kind;
      emit(name == Kind::X ? Node::Kind::X : name == Kind::D ? Node::Kind::D : Node::Kind::Generator);
      return;
    }
    std::string digits = expect(Kind::Number, "a number, a name or `(`").text;
    if (digits.size() <= shortDigits) {
      emit(Node::Kind::Number, std::stoll(digits));
      return;
    }
    emit(Node::Kind::LongNumber, std::ssize(tree_.longNumbers));
    tree_.longNumbers.push_back(std::move(digits));
  }

  Scanner scanner_;
  SyntaxTree tree_;
};

} // namespace

SyntaxTree parse(std::string_view text, const Names& names) { return Parser(text, names).whole(); }

} // namespace priccati::internal
