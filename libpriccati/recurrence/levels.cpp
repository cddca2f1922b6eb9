#include "recurrence/levels.hpp"

#include <algorithm>

namespace priccati::internal {

namespace {

/// Whether it is triangular by levels, with equal blocks along each diagonal.
bool commutesWithShift(const PolyMatrix& matrix, const Levels& levels) {
  const Index width = levels.width;
  for (Index i = 0; i < levels.size(); ++i) {
    for (Index j = 0; j < levels.size(); ++j) {
      const Index drop = i / width - j / width;
      const Poly& entry = matrix(levels.coordinate(i / width, i % width), levels.coordinate(j / width, j % width));
      if (drop < 0 ? !entry.isZero()
                   : entry != matrix(levels.coordinate(drop, i % width), levels.coordinate(0, j % width))) {
        return false;
      }
    }
  }
  return true;
}

} // namespace

Levels Levels::of(const Equation& equation) {
  for (Index count = equation.size(); count > 1; --count) {
    for (const bool isReversed : {false, true}) {
      const Levels levels{count, equation.size() / count, isReversed};
      if (levels.size() == equation.size() && std::ranges::all_of(equation.coefficients(), [&](const PolyMatrix& each) {
            return commutesWithShift(each, levels);
          })) {
        return levels;
      }
    }
  }
  return {1, equation.size(), false};
}

} // namespace priccati::internal
