// A position in a text, and all that may stand between tokens: white space, broken lines, comments and prompts.
#pragma once

#include <algorithm>
#include <deque>

#include "text/syntax.hpp"

namespace priccati::internal {

inline bool isDigit(char c) { return c >= '0' && c <= '9'; }
inline bool isAsciiLetter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
/// As in Singular's names.
inline bool isLetter(char c) { return isAsciiLetter(c) || c == '_' || c == '@'; }
inline bool continuesCharacter(char c) { return (static_cast<unsigned char>(c) & 0xC0U) == 0x80U; }
inline bool isOneOf(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

class Source {
public:
  explicit Source(std::string_view text) : text_(text) {}

  std::string_view text() const { return text_; }
  std::size_t at() const { return at_; }
  void moveTo(std::size_t at) { at_ = at; }
  bool isAtEnd() const { return at_ == text_.size(); }
  /// 0 past the end.
  char peek(std::size_t ahead = 0) const { return at_ + ahead < text_.size() ? text_[at_ + ahead] : '\0'; }
  bool sees(std::string_view literal) const { return peek() == literal[0] && text_.substr(at_).starts_with(literal); }
  bool take(std::string_view literal) {
    const bool found = sees(literal);
    at_ += found ? literal.size() : 0;
    return found;
  }

  /// Both run on over Maple's `\` at the end of a line, and may be empty.
  std::string_view takeDigits() { return takeWhile(isDigit); }
  std::string_view takeWord() {
    return takeWhile([](char c) { return isLetter(c) || isDigit(c); });
  }
  /// Up to the next `closing`, which is taken too.
  std::string_view takeThrough(std::string_view closing, std::size_t opening);
  /// Returns whether a line ended. Some comments count only where a statement starts, or in LaTeX.
  bool skipBlanks(bool startsStatement = false, bool isLatex = false);

  /// A copy that lives as long as this object.
  std::string_view keep(std::string text) { return kept_.emplace_back(std::move(text)); }
  [[noreturn]] void fail(std::size_t offset, const std::string& problem, Remedy remedy = Remedy::None) const {
    failAt(text_, offset, problem, remedy);
  }

private:
  std::string_view takeWhile(bool (*belongs)(char));
  bool takeSpace();
  bool takeLineEnd();
  bool takeContinuation();
  bool takeComment(bool startsLine, bool startsStatement, bool isLatex);
  bool takePrompt();

  std::string_view text_;
  std::size_t at_ = 0;
  bool isPythonSession_ = false;
  std::deque<std::string> kept_;
};

/// The character at the start of the text, quoted, or its first byte if that is not printable UTF-8.
std::string quoteCharacter(std::string_view text);
/// In quotes, and cut short.
std::string quoteName(std::string_view name);

} // namespace priccati::internal
