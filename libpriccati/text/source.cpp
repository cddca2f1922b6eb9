#include "text/source.hpp"

#include <algorithm>
#include <array>

namespace priccati::internal {
namespace {

using namespace std::string_view_literals;

constexpr auto byteOrderMark = "\uFEFF"sv;
constexpr std::array wideSpaces = {"\u00A0"sv, "\u2002"sv, "\u2003"sv, "\u2004"sv, "\u2005"sv,   "\u2006"sv,
                                   "\u2007"sv, "\u2009"sv, "\u200A"sv, "\u200B"sv, "\u202F"sv,   "\u205F"sv,
                                   "\u2060"sv, "\u2061"sv, "\u2062"sv, "\u3000"sv, byteOrderMark};
constexpr std::array lineEnds = {"\r\n"sv, "\n"sv, "\r"sv, "\u0085"sv, "\u2028"sv, "\u2029"sv};
/// Of Sage, Python, Julia, PARI/GP, Maple and Singular, Maxima, Mathematica and IPython. `#` stands for a number.
constexpr std::array prompts = {"sage: "sv,
                                "....:"sv,
                                "...:"sv,
                                ">>>"sv,
                                "julia>"sv,
                                "gp >"sv,
                                "? "sv,
                                "%# ="sv,
                                ">"sv,
                                "(%i#)"sv,
                                "(%o#)"sv,
                                "In[#]:="sv,
                                "Out[#]="sv,
                                "Out[#]//InputForm="sv,
                                "Out[#]//TeXForm="sv,
                                "In [#]:"sv,
                                "Out[#]:"sv};

} // namespace

std::string positionOf(std::string_view text, std::size_t offset) {
  Index line = 1;
  Index column = 1;
  for (std::size_t i = text.starts_with(byteOrderMark) ? byteOrderMark.size() : 0; i < offset; ++i) {
    if (text[i] == '\n' || (text[i] == '\r' && !text.substr(i).starts_with("\r\n"))) {
      ++line;
      column = 1;
    } else if (!continuesCharacter(text[i])) {
      ++column;
    }
  }
  return "line " + std::to_string(line) + ", column " + std::to_string(column) + ": ";
}

void failAt(std::string_view text, std::size_t offset, const std::string& problem, Remedy remedy) {
  throw InputError(positionOf(text, offset) + problem, remedy);
}

std::string quoteCharacter(std::string_view text) {
  const auto first = static_cast<unsigned char>(text[0]);
  const std::size_t length = first >= 0xF0 ? 4 : first >= 0xE0 ? 3 : first >= 0xC2 ? 2 : 1;
  const bool whole = text.size() >= length && std::all_of(text.begin() + 1, text.begin() + length, continuesCharacter);
  if (first >= 0x20 && first != 0x7F && whole && (length > 1 || first < 0x80)) {
    return "character `" + std::string(text.substr(0, length)) + "`";
  }
  return "byte " + std::to_string(first) + ", which is not text in ASCII or UTF-8";
}

std::string quoteName(std::string_view name) { return "`" + std::string(name.substr(0, 40)) + "`"; }

std::string_view Source::takeWhile(bool (*belongs)(char)) {
  const auto takeRun = [&] {
    const std::size_t start = at_;
    while (belongs(peek())) {
      ++at_;
    }
    return text_.substr(start, at_ - start);
  };
  const std::string_view first = takeRun();
  if (!takeContinuation()) {
    return first;
  }
  std::string joined(first);
  do {
    joined += takeRun();
  } while (takeContinuation());
  return keep(std::move(joined));
}

std::string_view Source::takeThrough(std::string_view closing, std::size_t opening) {
  const std::size_t start = at_;
  const std::size_t end = text_.find(closing, at_);
  if (end == std::string_view::npos) {
    fail(opening, "this is never closed by " + quoteName(closing));
  }
  at_ = end + closing.size();
  return text_.substr(start, end - start);
}

bool Source::takeSpace() {
  const char c = peek();
  if (c == ' ' || c == '\t' || c == '\f' || c == '\v') {
    ++at_;
    return true;
  }
  return static_cast<unsigned char>(c) >= 0x80 &&
         std::ranges::any_of(wideSpaces, [&](auto each) { return take(each); });
}

bool Source::takeLineEnd() {
  const auto c = static_cast<unsigned char>(peek());
  return (c < ' ' || c >= 0x80) && std::ranges::any_of(lineEnds, [&](auto each) { return take(each); });
}

// Maple ends a broken line with a backslash, also inside a number, and may indent the rest.
bool Source::takeContinuation() {
  const std::size_t start = at_;
  if (!take("\\")) {
    return false;
  }
  while (takeSpace()) {
  }
  if (!takeLineEnd()) {
    at_ = start;
    return false;
  }
  while (takeSpace()) {
  }
  return true;
}

// Elsewhere `//` and `%` are Python's arithmetic, which must not vanish.
bool Source::takeComment(bool startsLine, bool startsStatement, bool isLatex) {
  const std::size_t start = at_;
  if (take("(*") || take("/*")) {
    takeThrough(text_[start] == '(' ? "*)" : "*/", start);
    return true;
  }
  if (peek() != '#' && !(sees("//") && (startsLine || startsStatement)) &&
      !(peek() == '%' &&
        (isLatex || (startsLine && (startsStatement || !(isDigit(peek(1)) || isAsciiLetter(peek(1)))))))) {
    return false;
  }
  for (std::size_t end = at_; !isAtEnd(); end = ++at_) {
    if (takeLineEnd()) {
      at_ = end;
      break;
    }
  }
  return true;
}

bool Source::takePrompt() {
  const std::size_t start = at_;
  for (const std::string_view prompt : prompts) {
    if (std::ranges::all_of(prompt, [&](const char& c) {
          return c == '#' ? isDigit(peek()) && !takeDigits().empty() : take({&c, 1});
        })) {
      isPythonSession_ = isPythonSession_ || prompt == ">>>";
      return true;
    }
    at_ = start;
  }
  // Anywhere else, dots mean that terms were left out.
  return isPythonSession_ && take("... ");
}

bool Source::skipBlanks(bool startsStatement, bool isLatex) {
  bool startsLine = at_ == 0;
  for (bool lineEnded = false;;) {
    if (takeLineEnd()) {
      lineEnded = startsLine = true;
    } else if (!takeSpace() && !takeContinuation() && !(startsLine && takePrompt()) &&
               !takeComment(startsLine, startsStatement, isLatex)) {
      return lineEnded;
    }
  }
}

} // namespace priccati::internal
