#include "text/derivatives.hpp"

#include "text/latex.hpp"

namespace priccati::internal {
namespace {

using Kind = Token::Kind;

/// Leibniz's notation comes with brackets and braces in many places, so they are only counted.
class Leibniz {
public:
  Leibniz(const Match& from, Scanner& scanner) : match_(from), scanner_(scanner) {}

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
    const RingNames& names = scanner_.names();
    for (const std::string_view d : {"d", "∂_", "∂"}) {
      if (token.kind == Kind::Name && token.text.starts_with(d) && token.use != Token::Use::Given &&
          token.text != names.x &&
          (names.constantNamed(token.text) < 0 || (names.takesParameters && token.text == "d")) &&
          !isGreekName(token.text)) {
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

/// A derivation that acts on a function, before that has its argument.
struct Functional {
  Index order;
  /// A plain `D` may also be a factor.
  bool isCertain;
};

std::optional<Functional> takeFunctional(Match& match, const Source& source) {
  const auto ofOrder = [&](const std::optional<Token>& number) {
    return number ? std::optional(Functional{orderOf(*number, source), true}) : std::nullopt;
  };
  if (match.take(Kind::Name, "Derivative")) {
    return ofOrder(match.takeBracketed(Kind::Number));
  }
  if (match.take(Kind::Name, "@@")) {
    const auto number = match.take(Kind::Open) && match.take(Kind::Name, "D") && match.take(Kind::Comma)
                            ? match.take(Kind::Number)
                            : std::nullopt;
    return match.take(Kind::Close) ? ofOrder(number) : std::nullopt;
  }
  if (Token word = match.peek(); word.kind == Kind::Name && word.text.starts_with("D@@") && word.text.size() > 3 &&
                                 std::ranges::all_of(word.text.substr(3), isDigit)) {
    match.take(Kind::Name);
    word.text.remove_prefix(3);
    return ofOrder(word);
  }
  if (!match.take(Kind::Name, "D")) {
    return std::nullopt;
  }
  if (match.take(Kind::Power)) { // Maple's LaTeX
    return ofOrder(match.takeBracketed(Kind::Number));
  }
  Match indices = match;
  Index order = 0;
  for (bool goesOn = indices.take(Kind::Open, "[").has_value();
       goesOn && (indices.take(Kind::Number, "0") || indices.take(Kind::Number, "1")); ++order) {
    goesOn = indices.take(Kind::Comma).has_value();
  }
  if (order == 0 || !indices.take(Kind::Close, "]")) {
    return Functional{1, false};
  }
  match = indices;
  return Functional{order, true};
}

/// With the brackets that may enclose it. A bracket must follow, and nothing is taken if that fails.
std::optional<Functional> takeEnclosedFunctional(Match& match, const Source& source) {
  Match rest = match;
  const bool isEnclosed = rest.take(Kind::Open, "(").has_value();
  const std::optional<Functional> found = takeFunctional(rest, source);
  if (!found || (isEnclosed && !rest.take(Kind::Close, ")")) || rest.peek().kind != Kind::Open) {
    return std::nullopt;
  }
  match = rest;
  return found;
}

} // namespace

std::optional<Spelled> matchLeibniz(const Match& from, Scanner& scanner) { return Leibniz(from, scanner).run(); }

std::optional<Spelled> matchFunctional(Lookahead& tokens, Scanner& scanner) {
  Match match(tokens);
  const std::string_view first = match.peek().text;
  if (first.starts_with('\\') && first.ends_with("dot")) {
    match.take(Kind::Name);
    const auto function = match.take(Kind::Name);
    return function ? std::optional(Spelled{2, std::ssize(first) - 3, function, {}}) : std::nullopt;
  }
  // The bound keeps the time linear. Further levels are read as products, which gives the same operator.
  constexpr std::size_t deepest = 32;
  std::optional<Functional> whole = takeEnclosedFunctional(match, scanner.source());
  std::vector<std::string_view> closings;
  while (whole && closings.size() < deepest && match.peek().kind == Kind::Open) {
    closings.push_back(closingOf(match.take(Kind::Open)->text));
    if (const std::optional<Functional> inner = takeEnclosedFunctional(match, scanner.source())) {
      whole = {whole->order + inner->order, whole->isCertain || inner->isCertain};
    }
  }
  const auto function = whole ? match.take(Kind::Name) : std::nullopt;
  for (; function && !closings.empty(); closings.pop_back()) {
    while (const auto primes = match.take(Kind::Primes)) {
      whole->order += primes->value;
    }
    if (!match.take(Kind::Close, closings.back())) {
      return std::nullopt;
    }
  }
  if (!function || function->use == Token::Use::Given) {
    return std::nullopt;
  }
  Match after = match;
  while (after.length() < match.length() + static_cast<Index>(deepest) && after.take(Kind::Close)) {
  }
  const bool hasBracket = after.peek().kind == Kind::Open;
  const auto argument = after.takeBracketed(Kind::Name);
  // With the ring's own names, D(x)(x) is a product.
  const bool isProduct =
      (argument && argument->text == function->text) ||
      (scanner.isOwn(function->text) ? !argument || scanner.isOwn(argument->text) : !whole->isCertain && !hasBracket);
  return isProduct ? std::nullopt : std::optional(Spelled{match.length(), whole->order, function, {}});
}

std::optional<DerivationName> derivationNamed(std::string_view word, const Scanner& scanner) {
  const RingNames& names = scanner.names();
  if (word == names.x || (names.constantNamed(word) >= 0 && word != names.d) || scanner.isForeign(word) ||
      names.isAmbiguous(word)) {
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

bool mayBeVariable(std::string_view name, const RingNames& names) {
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
