#include "text/derivatives.hpp"

#include "text/latex.hpp"

namespace priccati::internal {
namespace {

using Kind = Token::Kind;

/// Leibniz's notation comes with brackets and braces in many places, so they are only counted.
class Leibniz {
public:
  Leibniz(Lookahead& tokens, Scanner& scanner) : match_(tokens), scanner_(scanner) {}

  std::optional<Spelled> run() {
    const Token first = match_.peek();
    const bool isFraction = match_.take(Kind::Fraction).has_value();
    const std::optional<Token> head = takeDifferential();
    if (!head) {
      return std::nullopt;
    }
    hasClosed_ = false;
    const Index order = takeExponent();
    std::optional<Token> function = head->text.empty() ? std::nullopt : head;
    if (!function) {
      skipBrackets();
    }
    if (!function && !differentialOf(match_.peek())) {
      function = match_.take(Kind::Name);
    }
    const std::optional<Token> argument = function ? match_.takeBracketed(Kind::Name) : std::nullopt;
    close();
    const bool hasBar = isFraction                 ? hasClosed_
                        : first.kind == Kind::Open ? depth_ == 1 && match_.take(Kind::Over)
                                                   : depth_ == 0 && match_.take(Kind::Divide);
    std::optional<Token> variable = hasBar ? takeDifferential() : std::nullopt;
    if (variable && variable->text.empty()) {
      variable = take(Kind::Name);
    }
    if (!variable || !mayBeVariable(variable->text, scanner_.names()) ||
        (argument && argument->text != variable->text)) {
      return std::nullopt;
    }
    if (takeExponent() != order) {
      scanner_.source().fail(first.offset, "the orders above and below this derivative differ");
    }
    close();
    return depth_ == 0 ? std::optional(Spelled{match_.length(), order, function, variable->text}) : std::nullopt;
  }

private:
  static constexpr Index deepest = 6;

  void close() {
    while (depth_ > 0 && match_.take(Kind::Close)) {
      --depth_;
    }
    hasClosed_ = hasClosed_ || depth_ == 0;
  }
  void skipBrackets() {
    close();
    while (depth_ < deepest && match_.take(Kind::Open)) {
      ++depth_;
    }
  }
  std::optional<Token> take(Kind kind) {
    skipBrackets();
    return match_.take(kind);
  }

  /// What follows the d in the same word.
  std::optional<std::string_view> differentialOf(const Token& token) const {
    const Names& names = scanner_.names();
    for (const std::string_view d : {"d", "∂_", "∂"}) {
      if (token.kind == Kind::Name && token.text.starts_with(d) && token.use != Token::Use::Given &&
          token.text != names.x && token.text != names.generator && !isGreekName(token.text)) {
        return token.text.substr(d.size());
      }
    }
    return std::nullopt;
  }

  std::optional<Token> takeDifferential() {
    std::optional<Token> token = take(Kind::Name);
    const std::optional<std::string_view> rest = token ? differentialOf(*token) : std::nullopt;
    if (!rest) {
      return std::nullopt;
    }
    token->text = *rest;
    return token;
  }

  Index takeExponent() {
    // A power of the whole fraction is not part of it.
    for (Match ahead = match_; depth_ > 1 && ahead.take(Kind::Close) && ahead.peek().kind == Kind::Power; --depth_) {
      match_ = ahead;
    }
    Match rest = match_;
    const bool isRaised = rest.take(Kind::Power).has_value();
    const auto open = isRaised ? rest.take(Kind::Open) : std::nullopt;
    const auto number = isRaised ? rest.take(Kind::Number) : std::nullopt;
    if (!number || number->text.size() > 9 || (open && !rest.take(Kind::Close))) {
      return 1;
    }
    match_ = rest;
    return orderOf(*number, scanner_.source());
  }

  Match match_;
  Scanner& scanner_;
  Index depth_ = 0;
  bool hasClosed_ = false;
};

/// The order that Maple's or Sage's functional derivation has.
std::optional<Index> takeFunctionalD(Match& match, const Source& source) {
  if (match.take(Kind::Name, "@@")) {
    const auto number = match.take(Kind::Open) && match.take(Kind::Name, "D") && match.take(Kind::Comma)
                            ? match.take(Kind::Number)
                            : std::nullopt;
    return number && match.take(Kind::Close) ? std::optional(orderOf(*number, source)) : std::nullopt;
  }
  if (Token word = match.peek(); word.kind == Kind::Name && word.text.starts_with("D@@") && word.text.size() > 3 &&
                                 std::ranges::all_of(word.text.substr(3), isDigit)) {
    match.take(Kind::Name);
    word.text.remove_prefix(3);
    return orderOf(word, source);
  }
  if (!match.take(Kind::Name, "D")) {
    return std::nullopt;
  }
  Index order = 1;
  if (match.take(Kind::Open, "[")) {
    while ((match.take(Kind::Number, "0") || match.take(Kind::Number, "1")) && match.take(Kind::Comma)) {
      ++order;
    }
    return match.take(Kind::Close, "]") ? std::optional(order) : std::nullopt;
  }
  return order;
}

} // namespace

std::optional<Spelled> matchLeibniz(Lookahead& tokens, Scanner& scanner) { return Leibniz(tokens, scanner).run(); }

std::optional<Spelled> matchFunctional(Lookahead& tokens, Scanner& scanner) {
  Match match(tokens);
  const std::string_view first = match.peek().text;
  if (first.starts_with('\\') && first.ends_with("dot")) {
    match.take(Kind::Name);
    const auto function = match.take(Kind::Name);
    return function ? std::optional(Spelled{2, std::ssize(first) - 3, function, {}}) : std::nullopt;
  }
  std::optional<Index> order;
  if (match.take(Kind::Name, "Derivative")) {
    const auto number = match.takeBracketed(Kind::Number);
    order = number ? std::optional(orderOf(*number, scanner.source())) : std::nullopt;
  } else {
    const bool isEnclosed = match.take(Kind::Open, "(").has_value();
    order = takeFunctionalD(match, scanner.source());
    order = isEnclosed && !(order && match.take(Kind::Close, ")")) ? std::nullopt : order;
  }
  const auto function = order ? match.takeBracketed(Kind::Name) : std::nullopt;
  const auto argument = function ? Match(match).takeBracketed(Kind::Name) : std::nullopt;
  // With the ring's own names, D(x)(x) is a product.
  if (!argument || function->use == Token::Use::Given || argument->text == function->text ||
      (scanner.isOwn(function->text) && scanner.isOwn(argument->text))) {
    return std::nullopt;
  }
  return Spelled{match.length(), *order, function, {}};
}

std::optional<DerivationName> derivationNamed(std::string_view word, const Scanner& scanner) {
  const Names& names = scanner.names();
  if (word == names.x || (word == names.generator && word != names.d) || scanner.isForeign(word)) {
    return std::nullopt;
  }
  if (scanner.isOwn(word)) {
    return DerivationName{false, word.starts_with('D') && mayBeVariable(word.substr(1), names) ? word.substr(1) : ""};
  }
  if (word == "∂" || word == "DF" || word == "θ" || word == "theta" || word == "Theta") {
    return DerivationName{word != "∂" && word != "DF", {}};
  }
  for (const std::string_view prefix : {"D_", "d_", "∂_", "D", "d", "T_", "θ_", "theta_", "Theta_", "T"}) {
    if (word.starts_with(prefix) && mayBeVariable(word.substr(prefix.size()), names)) {
      return DerivationName{prefix[0] == 'T' || prefix[0] == 't' || prefix == "θ_", word.substr(prefix.size())};
    }
  }
  return std::nullopt;
}

bool mayBeVariable(std::string_view name, const Names& names) {
  return name == names.x ||
         (name.size() == 1 ? isAsciiLetter(name[0]) && name != "D" : isGreekName(name) && name != "theta");
}

Index orderOf(const Token& number, const Source& source) {
  if (number.text.size() > 9) {
    source.fail(number.offset, "the order of this derivative is too large: the limit is 9 digits");
  }
  return std::stoll(std::string(number.text));
}

} // namespace priccati::internal
