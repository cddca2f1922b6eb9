#include "text/scanner.hpp"

#include <algorithm>
#include <array>

namespace priccati::internal {

namespace {

using Kind = Token::Kind;
using namespace std::string_view_literals;

constexpr auto byteOrderMark = "\uFEFF"sv;
constexpr std::array spaces = {" "sv,      "\t"sv,     "\f"sv,     "\v"sv,     "\u00A0"sv, "\u2002"sv,   "\u2003"sv,
                               "\u2009"sv, "\u200A"sv, "\u200B"sv, "\u202F"sv, "\u3000"sv, byteOrderMark};
constexpr std::array lineEnds = {"\r\n"sv, "\n"sv, "\r"sv, "\u0085"sv, "\u2028"sv, "\u2029"sv};
constexpr std::array superscripts = {"\u2070"sv, "\u00B9"sv, "\u00B2"sv, "\u00B3"sv, "\u2074"sv,
                                     "\u2075"sv, "\u2076"sv, "\u2077"sv, "\u2078"sv, "\u2079"sv};
constexpr std::array<std::pair<std::string_view, Kind>, 17> symbols = {{{"**", Kind::Power},
                                                                        {"^", Kind::Power},
                                                                        {"+", Kind::Plus},
                                                                        {"-", Kind::Minus},
                                                                        {"\u2212", Kind::Minus},
                                                                        {"\u2013", Kind::Minus},
                                                                        {"*", Kind::Times},
                                                                        {"\u00B7", Kind::Times},
                                                                        {"\u00D7", Kind::Times},
                                                                        {"\u22C5", Kind::Times},
                                                                        {"\u2217", Kind::Times},
                                                                        {"/", Kind::Divide},
                                                                        {"(", Kind::Open},
                                                                        {")", Kind::Close},
                                                                        {"{", Kind::Open},
                                                                        {"}", Kind::Close},
                                                                        {"\u2202", Kind::D}}};

bool isDigit(char c) { return c >= '0' && c <= '9'; }
bool isLetter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || c == '@'; }
bool continuesCharacter(char c) { return (static_cast<unsigned char>(c) & 0xC0U) == 0x80U; }

std::size_t wordEnd(std::string_view text, std::size_t at) {
  while (at < text.size() && (isLetter(text[at]) || isDigit(text[at]))) {
    ++at;
  }
  return at;
}

/// The character at the start of the text, quoted, or its first byte if that is not printable UTF-8.
std::string quoteCharacter(std::string_view text) {
  const auto first = static_cast<unsigned char>(text[0]);
  const std::size_t length = first >= 0xF0 ? 4 : first >= 0xE0 ? 3 : first >= 0xC2 ? 2 : 1;
  const bool whole = text.size() >= length && std::all_of(text.begin() + 1, text.begin() + length, continuesCharacter);
  if (first >= 0x20 && first != 0x7F && whole && (length > 1 || first < 0x80)) {
    return "character `" + std::string(text.substr(0, length)) + "`";
  }
  return "byte " + std::to_string(first) + ", which is not text in ASCII or UTF-8";
}

} // namespace

Scanner::Scanner(std::string_view text, const Names& names) : text_(text), names_(names) {
  if (text.starts_with("\xFF\xFE") || text.starts_with("\xFE\xFF")) {
    throw InputError("the text is in UTF-16 or UTF-32; save it as UTF-8");
  }
  vocabulary_ = {{names.x, Kind::X}, {names.d, Kind::D}, {names.generator, Kind::Generator}};
  for (const std::string& alias : {std::string("D"), std::string("Dx"), "D" + names.x}) {
    // Where D means something else, Dx is a product in the short form.
    if (names.x != "D" && names.generator != "D" &&
        std::find(names.foreign.begin(), names.foreign.end(), alias) == names.foreign.end()) {
      vocabulary_.emplace_back(alias, Kind::D);
    }
  }
  std::erase_if(vocabulary_, [](const auto& entry) { return entry.first.empty(); });
  std::stable_sort(vocabulary_.begin(), vocabulary_.end(),
                   [](const auto& a, const auto& b) { return a.first.size() > b.first.size(); });
  skipAssignment();
}

void failAt(std::string_view text, std::size_t offset, const std::string& problem, Remedy remedy) {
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
  throw InputError("line " + std::to_string(line) + ", column " + std::to_string(column) + ": " + problem, remedy);
}

std::string Scanner::describe(const Token& token) const {
  return token.kind == Kind::End ? "the end of the text" : "the " + quoteCharacter(text_.substr(token.offset));
}

const Token& Scanner::peek() {
  if (queue_.empty()) {
    const bool startsLine = skipSpace();
    scan();
    queue_.front().startsLine = startsLine;
  }
  return queue_.front();
}

Token Scanner::next() {
  Token token = peek();
  queue_.pop_front();
  return token;
}

bool Scanner::take(std::string_view literal) {
  const bool found = at_ < text_.size() && text_[at_] == literal[0] && text_.substr(at_).starts_with(literal);
  at_ += found ? literal.size() : 0;
  return found;
}

// Maple ends a broken line with a backslash, also inside a number, and may indent the rest.
bool Scanner::takeContinuation() {
  const std::size_t start = at_;
  const auto takeOne = [&](std::string_view literal) { return take(literal); };
  if (!take("\\")) {
    return false;
  }
  while (std::any_of(spaces.begin(), spaces.end(), takeOne)) {
  }
  if (!std::any_of(lineEnds.begin(), lineEnds.end(), takeOne)) {
    at_ = start;
    return false;
  }
  while (std::any_of(spaces.begin(), spaces.end(), takeOne)) {
  }
  return true;
}

bool Scanner::skipSpace() {
  const auto takeOne = [&](std::string_view literal) { return take(literal); };
  for (bool lineEnded = false;;) {
    if (std::any_of(lineEnds.begin(), lineEnds.end(), takeOne)) {
      lineEnded = true;
    } else if (!takeContinuation() && !std::any_of(spaces.begin(), spaces.end(), takeOne)) {
      return lineEnded;
    }
  }
}

void Scanner::skipAssignment() {
  skipSpace();
  const std::size_t start = at_;
  at_ = wordEnd(text_, start);
  const std::string_view word = text_.substr(start, at_ - start);
  const bool isVariable =
      std::any_of(vocabulary_.begin(), vocabulary_.end(), [&](const auto& entry) { return entry.first == word; });
  skipSpace();
  if (word.empty() || isDigit(word[0]) || isVariable || !(take(":=") || take("="))) {
    at_ = start;
  }
}

std::string Scanner::takeDigits() {
  std::string digits;
  do {
    while (at_ < text_.size() && isDigit(text_[at_])) {
      digits += text_[at_++];
    }
  } while (takeContinuation());
  return digits;
}

bool Scanner::scanSuperscript() {
  const std::size_t start = at_;
  const bool negative = take("\u207B");
  std::string digits;
  for (;;) {
    const auto* digit = std::find_if(superscripts.begin(), superscripts.end(), [&](auto each) { return take(each); });
    if (digit == superscripts.end()) {
      break;
    }
    digits += static_cast<char>('0' + (digit - superscripts.begin()));
  }
  if (digits.empty()) {
    at_ = start;
    return false;
  }
  queue_.push_back({Kind::Power, "", start});
  if (negative) {
    queue_.push_back({Kind::Minus, "", start});
  }
  queue_.push_back({Kind::Number, digits, start});
  return true;
}

// One name, and the exponent that Singular's short form puts behind a single letter.
bool Scanner::scanName() {
  const std::size_t start = at_;
  const auto entry = std::find_if(vocabulary_.begin(), vocabulary_.end(), [&](auto& each) { return take(each.first); });
  if (entry == vocabulary_.end()) {
    return false;
  }
  queue_.push_back({entry->second, "", start});
  const std::size_t digitsStart = at_;
  const std::string digits = takeDigits();
  if (digits.empty()) {
    return true;
  }
  queue_.push_back({Kind::Power, "", digitsStart});
  queue_.push_back({Kind::Number, digits, digitsStart});
  // Singular never prints x0 or x1, so these are other variables.
  return entry->first.size() == 1 && digits[0] != '0' && digits != "1";
}

void Scanner::scanWord() {
  const std::size_t start = at_;
  const std::string word(text_.substr(start, std::min<std::size_t>(wordEnd(text_, start) - start, 40)));
  bool known = std::find(names_.foreign.begin(), names_.foreign.end(), word) == names_.foreign.end();
  while (known && at_ < text_.size() && isLetter(text_[at_])) {
    known = scanName();
  }
  if (!known) {
    fail(start, "unknown name `" + word + "`; the operator must be written in " + names_.x + " and " + names_.d +
                    (names_.generator.empty() ? "" : " and " + names_.generator));
  }
}

void Scanner::scanEnd() {
  const std::size_t start = at_;
  skipSpace();
  if (at_ < text_.size()) {
    fail(at_, "expected the end of the text after the closing `" + std::string(1, text_[start - 1]) + "`");
  }
  queue_.push_back({Kind::End, "", start});
}

void Scanner::scan() {
  const std::size_t start = at_;
  if (at_ == text_.size() || take(";") || take(":")) {
    scanEnd();
  } else if (isDigit(text_[at_])) {
    queue_.push_back({Kind::Number, takeDigits(), start});
  } else if (isLetter(text_[at_])) {
    scanWord();
  } else if (text_[at_] == '.') {
    fail(start, "a decimal point; the coefficients must be exact, so write a fraction such as 1/2");
  } else if (const auto* symbol = std::find_if(symbols.begin(), symbols.end(), [&](auto& s) { return take(s.first); });
             symbol != symbols.end()) {
    queue_.push_back({symbol->second, std::string(symbol->first), start});
    // In a paper's "∂x" the x is a subscript, never a factor.
    if (symbol->second == Kind::D && !take("_" + names_.x)) {
      take(names_.x);
    }
  } else if (!scanSuperscript()) {
    fail(start, "unexpected " + quoteCharacter(text_.substr(start)));
  }
}

} // namespace priccati::internal
