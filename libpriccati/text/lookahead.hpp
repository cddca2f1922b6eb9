// A window on the scanner's tokens, and a cursor that tries a pattern on it without taking anything.
#pragma once

#include <optional>

#include "text/scanner.hpp"

namespace priccati::internal {

class Lookahead {
public:
  explicit Lookahead(Scanner& scanner) : scanner_(scanner) {}

  /// Braces around one name say nothing, as in `{\rm d}`, and are dropped here.
  const Token& operator[](Index i) {
    while (std::ssize(tokens_) <= i || (tokens_[i].is(Token::Kind::Open, "{") && std::ssize(tokens_) <= i + 4)) {
      tokens_.push_back(scanner_.next());
      const auto last = tokens_.rbegin();
      if (last->is(Token::Kind::Close, "}") && tokens_.size() >= 3 && last[1].kind == Token::Kind::Name &&
          last[2].is(Token::Kind::Open, "{")) {
        last[1].startsLine = last[2].startsLine;
        last[1].followsBlank = last[2].followsBlank;
        last[2] = last[1];
        tokens_.resize(tokens_.size() - 2, *last);
      }
    }
    return tokens_[i];
  }
  Token take() {
    const Token token = (*this)[0];
    if (token.kind == Token::Kind::Refused) {
      scanner_.source().fail(token.offset, std::string(token.text), static_cast<Remedy>(token.value));
    }
    tokens_.pop_front();
    return token;
  }
  /// Replaces the first `count` tokens, which have been looked at.
  void replace(Index count, std::initializer_list<Token> tokens = {}) {
    tokens_.erase(tokens_.begin(), tokens_.begin() + count);
    tokens_.insert(tokens_.begin(), tokens);
  }
  void erase(Index at) { tokens_.erase(tokens_.begin() + at); }

private:
  Scanner& scanner_;
  std::deque<Token> tokens_;
};

class Match {
public:
  explicit Match(Lookahead& tokens, Index at = 0) : tokens_(&tokens), at_(at) {}

  Index length() const { return at_; }
  const Token& peek() const { return (*tokens_)[at_]; }
  Token takeAny() { return (*tokens_)[at_++]; }
  /// Any spelling will do if none is given.
  std::optional<Token> take(Token::Kind kind, std::string_view text = {}) {
    const bool fits = peek().kind == kind && (text.empty() || peek().text == text);
    return fits ? std::optional((*tokens_)[at_++]) : std::nullopt;
  }
  /// One token in brackets, which may stand in braces again. Nothing is taken if that fails.
  std::optional<Token> takeBracketed(Token::Kind kind) {
    Match rest = *this;
    const bool hasBraces = rest.take(Token::Kind::Open, "{").has_value();
    const auto open = rest.take(Token::Kind::Open);
    const auto token = open ? rest.take(kind) : std::nullopt;
    if (!token || !rest.take(Token::Kind::Close, closingOf(open->text)) ||
        (hasBraces && !rest.take(Token::Kind::Close, "}"))) {
      return std::nullopt;
    }
    *this = rest;
    return token;
  }

private:
  Lookahead* tokens_;
  Index at_;
};

} // namespace priccati::internal
