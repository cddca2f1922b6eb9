// The tokens of an operator's text. Everything about how people's files are encoded and spelled is here.
#pragma once

#include <deque>
#include <string_view>

#include "priccati/names.hpp"
#include "text/syntax.hpp"

namespace priccati::internal {

struct Token {
  enum class Kind { Number, X, D, Generator, Plus, Minus, Times, Divide, Power, Open, Close, End };
  Kind kind;
  /// The digits of a number, or the bracket.
  std::string text;
  /// In bytes, from the start of the text.
  std::size_t offset;
  bool startsLine = false;
};

class Scanner {
public:
  /// Skips a byte-order mark and a leading `L :=`.
  Scanner(std::string_view text, const Names& names);

  const Token& peek();
  Token next();
  [[noreturn]] void fail(std::size_t offset, const std::string& problem) const { failAt(text_, offset, problem); }
  std::string describe(const Token& token) const;

private:
  bool take(std::string_view literal);
  bool takeContinuation();
  /// Returns whether a line ended.
  bool skipSpace();
  void skipAssignment();
  std::string takeDigits();
  bool scanSuperscript();
  bool scanName();
  void scanWord();
  void scanEnd();
  void scan();

  std::string_view text_;
  std::size_t at_ = 0;
  Names names_;
  std::vector<std::pair<std::string, Token::Kind>> vocabulary_; // longest first
  std::deque<Token> queue_;
};

} // namespace priccati::internal
