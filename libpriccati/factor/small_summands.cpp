#include "factor/small_summands.hpp"

#include "connection/curvature.hpp"
#include "factor/guess.hpp"
#include "factor/verify.hpp"
#include "polynomial/flint.hpp"

#include <algorithm>

namespace priccati::internal {

namespace {

/// The rows of each are a basis, and together they are one of the whole space.
using Spaces = std::vector<Matrix>;

Matrix joined(const Spaces& spaces, std::optional<Index> skipped = std::nullopt) {
  Matrix all(spaces[0].field(), 0, spaces[0].columns());
  for (Index k = 0; k < std::ssize(spaces); ++k) {
    for (Index i = 0; k != skipped && i < spaces[k].rows(); ++i) {
      all.appendRow(spaces[k].row(i));
    }
  }
  return all;
}

/// The projections are endomorphisms too, and so is the block of a map on each space. Its primary subspaces follow.
Spaces refined(const Spaces& spaces, const Matrix& map, Index least) {
  const Matrix basis = joined(spaces).transposed();
  const Matrix action = basis.inverse() * map * basis;
  Spaces finer;
  Index first = 0;
  for (const Matrix& space : spaces) {
    const Matrix block = action.block(first, first, space.rows(), space.rows());
    first += space.rows();
    if (space.rows() < 2 * least) {
      finer.push_back(space);
      continue;
    }
    const auto factors = irreducibleFactors(characteristicPolynomial(block));
    for (const auto& [base, multiplicity] : factors) {
      finer.push_back(factors.size() == 1 ? space : evaluate(pow(base, multiplicity), block).kernel() * space);
    }
  }
  return finer;
}

/// If some spaces have no small operator, one that has is tried against all the others.
std::vector<Operator> summandsOf(const OrdinaryGuesser& guesser, const Spaces& spaces, Index budget) {
  const Index count = std::ssize(spaces);
  std::vector<std::optional<Operator>> guessed(count);
  const std::vector<Index> degrees = guessDegrees(guesser.point().field(), budget);
  std::vector<Operator> summands;
  for (const Index degree : degrees) {
    for (Index k = 0; k < count; ++k) {
      if (!guessed[k] && (guessed[k] = guesser.factorOf(spaces[k], degree))) {
        summands.push_back(*guessed[k]);
      }
    }
  }
  if (std::ssize(summands) == count) {
    return areIndependent(summands) ? summands : std::vector<Operator>();
  }
  for (const Index degree : degrees) {
    for (Index k = 0; k < count && count > 2; ++k) {
      const auto rest = guessed[k] ? guesser.factorOf(joined(spaces, k), degree) : std::nullopt;
      if (rest && areIndependent({*guessed[k], *rest})) {
        return {*guessed[k], *rest};
      }
    }
  }
  return {};
}

/// The kernels of the powers of each N^p(psi). Those of an unlucky point may overlap, and are then of no use.
Spaces componentSpaces(const OrdinaryGuesser& guesser, const Components& components) {
  const Matrix psi = guesser.pthDerivative();
  Spaces spaces;
  for (const Component& component : components) {
    const Poly central = centralPolynomialAt(component.curve, guesser.point());
    spaces.push_back(evaluate(pow(central, component.multiplicity), psi).kernel());
  }
  return joined(spaces).rows() == psi.rows() ? spaces : Spaces();
}

} // namespace

std::vector<Operator> decomposeSmall(const PolyOperator& op, const Components& components, Index budget) {
  const Phase phase("small summands of an operator of order " + std::to_string(op.order()));
  const std::optional<Element> centre = separatingCentre(op, components);
  if (!centre) {
    return {};
  }
  const OrdinaryGuesser guesser(op, *centre);
  std::vector<Operator> summands;
  if (const Spaces spaces = components.size() > 1 ? componentSpaces(guesser, components) : Spaces(); !spaces.empty()) {
    summands = summandsOf(guesser, spaces, budget);
  }
  if (!summands.empty()) {
    return summands;
  }
  const Index least = simpleRanks(components)[0];
  offerEndomorphisms(op, *centre, [&](const std::vector<Matrix>& maps) {
    Spaces spaces{Matrix::identity(op.field(), op.order())};
    for (auto map = maps.begin(); map != maps.end() && (std::ssize(spaces) + 1) * least <= op.order(); ++map) {
      spaces = refined(spaces, *map, least);
    }
    summands = spaces.size() > 1 ? summandsOf(guesser, spaces, budget) : summands;
    return !summands.empty();
  });
  return summands;
}

} // namespace priccati::internal
