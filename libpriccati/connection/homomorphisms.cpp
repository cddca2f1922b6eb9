#include "connection/homomorphisms.hpp"

#include <algorithm>
#include <map>

#include "connection/curvature.hpp"
#include "connection/sections.hpp"

namespace priccati::internal {

namespace {

/// Entry k counts the towers that are higher than k, cut down to `count` simple modules in all. Empty if the point is
/// seen to be unlucky.
std::vector<Index> levelsAt(const Matrix& central, const Component& component, Index count) {
  std::vector<Index> levels;
  Matrix power = central;
  for (Index total = 0; total < count; power = power * central) {
    const Index seen = (power.rows() - power.rank()) / component.simpleRank();
    if (seen <= total || seen > component.length()) {
      return {};
    }
    levels.push_back(std::min(seen, count) - total);
    total = seen;
  }
  return levels;
}

/// `source` is an operator or a module, which is singular at `poles`. A Jordan basis is chosen from the top.
template <class Source>
std::vector<TowerMap> jordanBasis(const Source& source, const Poly& poles, const Component& component, Index count,
                                  const std::function<Equation(const Connection&)>& equationFor,
                                  const std::function<Matrix(const TowerMap&, const Point&)>& rowsAt) {
  const Towers towers(component);
  const Poly avoided = poles * towers.tower(std::min<Index>(count, 2)).denominator();
  std::map<Index, std::vector<TowerMap>> solved;
  const auto mapsAt = [&](Index height) -> const std::vector<TowerMap>& {
    const auto [entry, isNew] = solved.try_emplace(height);
    if (isNew) {
      const Connection tower = towers.tower(height);
      for (Polys& solution : polynomialSolutions(equationFor(tower))) {
        entry->second.push_back({tower, std::move(solution)});
      }
    }
    return entry->second;
  };
  for (Index attempt = 0;; ++attempt) {
    ensure(attempt < tuning::pointAttempts, "enough homomorphisms are independent");
    const Point point = randomPoint(avoided, attempt);
    const std::vector<Index> levels =
        count == 1 ? std::vector<Index>{1}
                   : levelsAt(evaluate(centralPolynomialAt(component.curve, point), curvatureAt(source, point)),
                              component, count);
    if (levels.empty() || !std::ranges::is_sorted(levels, std::greater())) {
      continue;
    }
    std::vector<Choice<TowerMap>> choices;
    for (Index height = std::ssize(levels), higher = 0; height > 0; higher = levels[--height]) {
      if (levels[height - 1] > higher) {
        choices.push_back({mapsAt(height), levels[height - 1] - higher});
      }
    }
    if (auto chosen = chooseAt<TowerMap>(choices, [&](const TowerMap& map) { return rowsAt(map, point); })) {
      return std::move(*chosen);
    }
  }
}

} // namespace

std::vector<TowerMap> flagMaps(const PolyOperator& op, const Component& component, Index count) {
  const Index n = component.simpleRank();
  return jordanBasis(
      op, op.lead(), component, count, [&](const Connection& tower) { return tower.killedBy(op); },
      [&](const TowerMap& map, const Point& point) {
        const Polys top(map.entries.begin(), map.entries.begin() + n);
        return map.tower.block(0, n).jets(top, Poly::one(op.field()), op.order(), point);
      });
}

std::vector<TowerMap> summandMaps(const PolyOperator& op, const Component& component) {
  return flagMaps(op, component, component.length());
}

std::vector<TowerMap> summandMaps(const Connection& module, const Component& component) {
  return jordanBasis(
      module, module.denominator(), component, component.length(),
      [&](const Connection& tower) { return Connection::maps(tower, module).horizontal(); },
      [&](const TowerMap& map, const Point& point) {
        const Polys socle(map.entries.end() - component.simpleRank() * module.rank(), map.entries.end());
        return PolyMatrix(socle, module.rank()).at(point);
      });
}

} // namespace priccati::internal
