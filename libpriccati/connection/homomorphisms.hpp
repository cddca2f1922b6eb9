// Homomorphisms between a module and the towers of a component, and the choice of a flag or a direct sum among them.
//
// Let the component be a sum of towers of heights h_1, h_2, ... over a simple module S with endomorphisms E. The maps
// between the towers of heights h and k have dimension min(h, k) over E. So the maps to the tower of height k have
// dimension sum min(h_i, k), and the step from k - 1 to k counts the summands of height at least k.
//
// How many to choose at each height follows from dimensions, so it is certain. Which ones is decided by independence at
// a random point, which proves independence; an unlucky point only costs another try.
#pragma once

#include <functional>

#include "connection/component.hpp"
#include "core/tuning.hpp"

namespace priccati::internal {

/// A homomorphism to or from a tower. From an operator's module, it is the image of 1.
struct TowerMap {
  Connection tower;
  Polys entries;
};

/// Candidates, of which `needed` are to be chosen.
template <class Candidate> struct Choice {
  std::vector<Candidate> candidates;
  Index needed;
};

/// From each choice in turn, the first candidates whose rows at a point are independent of all rows taken before.
template <class Candidate>
std::vector<Candidate> chooseIndependent(const std::vector<Choice<Candidate>>& choices, const Poly& avoided,
                                         const std::function<Matrix(const Candidate&, const Point&)>& rowsAt) {
  for (Index attempt = 0;; ++attempt) {
    ensure(attempt < tuning::pointAttempts, "enough homomorphisms are independent");
    const Point point = randomPoint(avoided, attempt);
    std::optional<RowSpace> space;
    std::vector<Candidate> chosen;
    Index total = 0;
    for (const auto& [candidates, needed] : choices) {
      if (std::ssize(chosen) < total) {
        break;
      }
      total += needed;
      for (auto each = candidates.begin(); each != candidates.end() && std::ssize(chosen) < total; ++each) {
        const Matrix rows = rowsAt(*each, point);
        if ((space ? *space : space.emplace(point.field(), rows.columns())).insertAll(rows)) {
          chosen.push_back(*each);
        }
      }
    }
    if (std::ssize(chosen) == total) {
      return chosen;
    }
  }
}

/// Maps from the operator's module onto towers. Each adds one composition factor to what the earlier ones see.
/// There are `count` of them, at most the component's length.
std::vector<TowerMap> flagMaps(const PolyOperator& op, const Component& component, Index count);

/// Maps from the operator's module onto towers that together are an isomorphism of the component.
std::vector<TowerMap> summandMaps(const PolyOperator& op, const Component& component);

/// Maps from towers into the module, column after column, that together are an isomorphism onto the component.
std::vector<TowerMap> summandMaps(const Connection& module, const Component& component);

} // namespace priccati::internal
