#include "text/conditions.hpp"

#include "text/derivatives.hpp"

namespace priccati::internal {
namespace {

using Kind = Token::Kind;

/// No left side of a condition has more tokens, and the bound keeps the time linear.
constexpr Index longestCondition = 128;

Index nesting(const Token& token) { return token.kind == Kind::Open ? 1 : token.kind == Kind::Close ? -1 : 0; }

bool endsItem(const Token& token, Index depth) {
  return token.kind == Kind::End || (depth == 0 && (token.kind == Kind::Close || token.kind == Kind::Comma ||
                                                    token.kind == Kind::Separator || token.kind == Kind::Target));
}

bool isConstant(const Token& token) {
  return isArithmetic(token.kind) || token.kind == Kind::Fraction || nesting(token) != 0 ||
         (token.kind == Kind::Name && isOneOf(token.text, {"pi", "Pi", "infinity", "Infinity", "oo"}));
}

bool spellsDerivative(const Token& token) {
  return token.kind == Kind::Name && (isOneOf(token.text, {"D", "@@", "Derivative", "\\dot", "\\ddot", "\\dddot"}) ||
                                      token.text.starts_with("D@@"));
}

/// What follows the name in `y'(0)` or `(y^(2))[1/2]`. Returns the number of brackets that it closes.
std::optional<Index> takePoint(Match& match) {
  Index closed = 0;
  while (match.peek().kind != Kind::Open && match.length() < longestCondition) {
    if (match.take(Kind::Power)) {
      closed -= !match.takeBracketed(Kind::Number) && match.take(Kind::Open, "{") ? 1 : 0;
    } else if (match.take(Kind::Close)) {
      ++closed;
    } else if (!match.take(Kind::Primes)) {
      return std::nullopt;
    }
  }
  // Braces alone hold no argument.
  Index depth = 0;
  for (bool hasBracket = false; match.length() < longestCondition && isConstant(match.peek());) {
    const Token token = match.takeAny();
    hasBracket = hasBracket || (token.kind == Kind::Open && token.text != "{");
    if ((depth += nesting(token)) == 0) {
      return hasBracket ? std::optional(closed) : std::nullopt;
    }
  }
  return std::nullopt;
}

/// A name, or the function of a fraction such as `dy/dx`.
std::optional<Token> takeFunction(Match& match, Scanner& scanner) {
  const Token first = match.peek();
  if (first.kind == Kind::Fraction || (first.kind == Kind::Name && first.text.starts_with('d'))) {
    if (const std::optional<Spelled> leibniz = matchLeibniz(match, scanner); leibniz && leibniz->function) {
      while (match.length() < leibniz->length) {
        match.takeAny();
      }
      return leibniz->function;
    }
  }
  return isConstant(first) || spellsDerivative(first) ? std::nullopt : match.take(Kind::Name);
}

} // namespace

std::optional<Token> matchCondition(Lookahead& tokens, Scanner& scanner) {
  Match match(tokens);
  const bool isCall = match.take(Kind::Name, "Eq") || match.take(Kind::Name, "Equal");
  std::optional<Token> function;
  bool hasEquals = false;
  for (Index depth = 0; depth >= 0 && match.length() < longestCondition;) {
    if (endsItem(match.peek(), depth)) {
      return hasEquals ? function : std::nullopt;
    }
    if (const std::optional<Token> name = takeFunction(match, scanner)) {
      const std::optional<Index> closed = takePoint(match);
      if (!closed || (function && function->text != name->text)) {
        return std::nullopt;
      }
      function = name;
      depth -= *closed;
    } else if (const Token token = match.takeAny();
               isCall ? token.kind == Kind::Comma && depth == 1 : token.kind == Kind::Equals && depth == 0) {
      if (function) {
        return function;
      }
      hasEquals = true;
    } else if (isConstant(token) || spellsDerivative(token) || token.kind == Kind::Comma) {
      depth += nesting(token);
    } else {
      return std::nullopt;
    }
  }
  return std::nullopt;
}

void skipItem(Lookahead& tokens, Scanner& scanner, std::string_view function) {
  Kind last = Kind::Comma;
  for (Index depth = 0; !endsItem(tokens[0], depth); tokens.replace(1)) {
    checkpoint();
    const Token token = tokens[0];
    if (depth == 0 && token.startsLine && endsOperand(last) && token.kind != Kind::Equals &&
        (!isArithmetic(token.kind) || token.kind == Kind::Number)) {
      return;
    }
    Match match(tokens);
    if (const auto name = takeFunction(match, scanner); name && name->text == function && !takePoint(match)) {
      scanner.source().fail(token.offset, valueAtPoint(function));
    }
    depth += nesting(token);
    last = token.kind;
  }
}

std::string valueAtPoint(std::string_view function) {
  return "an equation cannot hold a value at a point: the function " + quoteName(function) +
         " can only be taken at the variable";
}

} // namespace priccati::internal
