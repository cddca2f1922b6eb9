// How a text spells an operator.
#pragma once

#include <string>
#include <vector>

namespace priccati {

struct Names {
  std::string x = "x";
  std::string d = "D";
  /// The generator of F_q or of a number field. If this is empty, it is `z` in a proper extension, and has no name
  /// elsewhere.
  std::string generator = {};
  /// Names that mean something else to the user, and so must not be read as an alias or a short form.
  std::vector<std::string> foreign = {};
};

/// `Mathematica` and `Equation` give equations in an unknown function.
enum class Style { Sage, Maple, Mathematica, Latex, Theta, Equation };

} // namespace priccati
