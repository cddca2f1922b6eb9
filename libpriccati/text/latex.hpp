// What LaTeX's commands, Mathematica's named characters and the Greek letters stand for.
#pragma once

#include <optional>

#include "text/token.hpp"

namespace priccati::internal {

struct Command {
  enum class Kind {
    /// Spacing, a size or a font.
    Nothing,
    /// The same, but it may take a `.` in place of a bracket.
    Size,
    /// Nothing, and neither does its argument.
    Label,
    /// It opens or closes a formula.
    Delimiter,
    Environment,
    Token,
  };

  Kind kind;
  Token::Kind token = Token::Kind::Name;
  std::string_view text = {};
};

/// Without its backslash.
std::optional<Command> commandNamed(std::string_view name);
/// Mathematica's `\[Prime]`, with its brackets. A formal symbol is a name of its own, since `\[FormalX]` is not `x`.
std::optional<Command> characterNamed(std::string_view spelling);

/// The name of the Greek letter whose two bytes start the text, or an empty one.
std::string_view greekLetterAt(std::string_view text);
/// Whether LaTeX has a letter of this name.
bool isGreekName(std::string_view name);

} // namespace priccati::internal
