// The symmetry of an equation that comes from a tower.
//
// Its coordinates fall into levels of one width, and the shift t from each level to the next commutes with all its
// matrices. So t takes solutions to solutions. An equation without such a symmetry has a single level.
#pragma once

#include "recurrence/equation.hpp"

namespace priccati::internal {

struct Levels {
  Index count;
  Index width;
  /// Whether t moves towards the first coordinate, as in the dual of a tower.
  bool isReversed;

  /// As many as the equation has.
  static Levels of(const Equation& equation);

  Index size() const { return count * width; }
  /// The coordinate with this index in this level.
  Index coordinate(Index level, Index index) const { return (isReversed ? count - 1 - level : level) * width + index; }
};

} // namespace priccati::internal
