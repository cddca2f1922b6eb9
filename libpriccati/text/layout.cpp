#include "text/layout.hpp"

#include <string>

#include "text/latex.hpp"
#include "text/source.hpp"

namespace priccati::internal {
namespace {

/// No terminal is wider, and the bound keeps the time linear.
constexpr std::size_t widestLine = 512;
constexpr std::size_t nowhere = std::string_view::npos;

std::size_t lineStart(std::string_view text, std::size_t offset) {
  const std::size_t from = offset - std::min(offset, widestLine);
  const std::size_t found = text.substr(from, offset - from).find_last_of("\r\n");
  return found != nowhere ? from + found + 1 : from == 0 ? 0 : nowhere;
}

std::size_t nextLine(std::string_view text, std::size_t offset) {
  const std::size_t found = text.substr(offset, widestLine).find_first_of("\r\n");
  return found == nowhere ? nowhere : offset + found + (text.substr(offset + found).starts_with("\r\n") ? 2 : 1);
}

/// One byte for each column, padded with spaces. Beyond ASCII, `?` stands for a letter and `+` for anything else.
std::string columnsOf(std::string_view text, std::size_t start) {
  std::string line;
  text = start == nowhere ? "" : text.substr(start, widestLine);
  text.remove_prefix(text.starts_with("\uFEFF") ? 3 : 0);
  for (text = text.substr(0, text.find_first_of("\r\n")); !text.empty(); text.remove_prefix(1)) {
    if (static_cast<unsigned char>(text[0]) < 0x80) {
      line += text[0];
    } else if (!continuesCharacter(text[0])) {
      line += text.starts_with("∂") || !greekLetterAt(text).empty() ? '?' : '+';
    }
  }
  line.resize(widestLine + 2, ' ');
  return line;
}

} // namespace

bool startsExponentLine(std::string_view text, std::size_t offset) {
  const std::size_t other = text.find_first_not_of("0123456789 ", offset);
  if (other == nowhere || (text[other] != '\n' && text[other] != '\r')) {
    return false;
  }
  const std::string above = columnsOf(text, lineStart(text, offset));
  const std::string below = columnsOf(text, nextLine(text, offset));
  bool fits = false;
  for (std::size_t i = 0; i < widestLine; ++i) {
    if (!isDigit(above[i])) {
      continue;
    }
    const bool hasBase = i > 0 && (isDigit(above[i - 1]) || isLetter(below[i - 1]) || isDigit(below[i - 1]) ||
                                   below[i - 1] == ')' || below[i - 1] == '?');
    fits = hasBase && below[i] == ' ' && std::string_view(" )?").find(below[i + 1]) != nowhere;
    if (!fits) {
      break;
    }
  }
  return fits;
}

bool startsFractionBar(std::string_view text, std::size_t offset) {
  const std::size_t start = text.substr(offset).starts_with("---") ? lineStart(text, offset) : nowhere;
  if (start == nowhere || start == 0) {
    return false;
  }
  const std::size_t width = text.substr(offset, widestLine).find_first_not_of('-');
  const std::size_t previousEnd = start - (start > 1 && text.substr(start - 2).starts_with("\r\n") ? 2 : 1);
  const auto isFilled = [&](std::size_t line) {
    const std::string columns = columnsOf(text, line);
    return columns.substr(offset - start, width).find_first_not_of(' ') != nowhere;
  };
  return isFilled(lineStart(text, previousEnd)) && isFilled(nextLine(text, offset));
}

} // namespace priccati::internal
