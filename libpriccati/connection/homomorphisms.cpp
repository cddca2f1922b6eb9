#include "connection/homomorphisms.hpp"

#include <algorithm>

#include "connection/sections.hpp"

namespace priccati::internal {

namespace {

using Levels = std::vector<Choice<TowerMap>>;

/// For heights 1, 2, ...: all homomorphisms, and the number of summands that are at least that high.
/// It stops when these numbers add up to `count`.
Levels levelsOf(const Component& component, Index count,
                const std::function<Equation(const Connection&)>& equationFor) {
  const Towers towers(component);
  Levels levels;
  for (Index total = 0; total < count;) {
    const Connection tower = towers.tower(std::ssize(levels) + 1);
    Choice<TowerMap> level{{}, 0};
    for (Polys& solution : polynomialSolutions(equationFor(tower))) {
      level.candidates.push_back({tower, std::move(solution)});
    }
    const Index seen = std::ssize(level.candidates) / component.endomorphismDimension();
    ensure(seen > total && seen <= component.length(), "each higher tower sees more of a component");
    level.needed = std::min(seen, count) - total;
    total = seen;
    levels.push_back(std::move(level));
  }
  return levels;
}

Poly polesOf(const Levels& levels) { return levels.back().candidates[0].tower.denominator(); }

/// A Jordan basis is chosen from the top: at each height, as many as there are summands of exactly that height.
std::vector<TowerMap> chooseSummands(Levels levels,
                                     const std::function<Matrix(const TowerMap&, const Point&)>& rowsAt) {
  const Poly poles = polesOf(levels);
  for (Index k = 0; k + 1 < std::ssize(levels); ++k) {
    levels[k].needed -= levels[k + 1].needed;
  }
  std::reverse(levels.begin(), levels.end());
  return chooseIndependent(levels, poles, rowsAt);
}

Matrix matrixAt(const TowerMap& map, Index order, const Point& point) {
  return map.tower.jets(map.entries, Poly::one(map.tower.field()), order, point);
}

} // namespace

std::vector<TowerMap> flagMaps(const PolyOperator& op, const Component& component, Index count) {
  const Levels levels = levelsOf(component, count, [&](const Connection& tower) { return tower.killedBy(op); });
  const Index n = component.simpleRank();
  return chooseIndependent<TowerMap>(levels, polesOf(levels), [&](const TowerMap& map, const Point& point) {
    return matrixAt(map, op.order(), point).block(map.tower.rank() - n, 0, n, op.order());
  });
}

std::vector<TowerMap> summandMaps(const PolyOperator& op, const Component& component) {
  return chooseSummands(
      levelsOf(component, component.length(), [&](const Connection& tower) { return tower.killedBy(op); }),
      [&](const TowerMap& map, const Point& point) {
        return matrixAt(map, op.order(), point).block(0, 0, component.simpleRank(), op.order());
      });
}

std::vector<TowerMap> summandMaps(const Connection& module, const Component& component) {
  return chooseSummands(levelsOf(component, component.length(),
                                 [&](const Connection& tower) { return Connection::maps(tower, module).horizontal(); }),
                        [&](const TowerMap& map, const Point& point) {
                          const Polys socle(map.entries.end() - component.simpleRank() * module.rank(),
                                            map.entries.end());
                          return PolyMatrix(socle, module.rank()).at(point);
                        });
}

} // namespace priccati::internal
