// The spellings of a derivation or of a derivative that take several tokens, and the words that name a derivation.
#pragma once

#include "text/lookahead.hpp"

namespace priccati::internal {

struct Spelled {
  /// Up to its end, in tokens.
  Index length;
  Index order;
  /// Unset for a derivation by itself.
  std::optional<Token> function;
  /// Empty if an argument tells it.
  std::string_view variable;
};

/// `d/dx`, `d^2y/dx^2`, and the same with `∂`, `\frac` or `\over`.
std::optional<Spelled> matchLeibniz(const Match& from, Scanner& scanner);
/// `Derivative[2][y]`, `D(y)`, `(D@@2)(y)`, `D[0,0](y)` and `\ddot y`, also inside each other. The argument follows.
std::optional<Spelled> matchFunctional(Lookahead& tokens, Scanner& scanner);

struct DerivationName {
  bool isEuler;
  /// Empty if the name does not tell it.
  std::string_view variable;
};

std::optional<DerivationName> derivationNamed(std::string_view word, const Scanner& scanner);
/// One letter, Latin or Greek, or the ring's own x.
bool mayBeVariable(std::string_view name, const RingNames& names);
/// Throws unless the digits are few.
Index orderOf(const Token& number, const Source& source);

} // namespace priccati::internal
