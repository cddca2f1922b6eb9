// How a text spells an operator.
#pragma once

#include <string>
#include <vector>

namespace priccati {

struct Names {
  std::string x = "x";
  std::string d = "D";
  /// The generator of F_q. Empty if the field has no name for one.
  std::string generator = "z";
  /// Names that mean something else to the user, and so must not be read as an alias or a short form.
  std::vector<std::string> foreign = {};
};

/// Whether D x means x D + 1 or x D.
enum class Products { Operator, Commutative };

} // namespace priccati
