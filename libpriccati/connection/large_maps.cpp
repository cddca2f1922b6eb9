#include "connection/large_maps.hpp"

#include "connection/homomorphisms.hpp"
#include "connection/sections.hpp"
#include "connection/small_poles.hpp"
#include "core/parallel.hpp"
#include "polynomial/multiplier.hpp"

#include <algorithm>
#include <atomic>

namespace priccati::internal {

namespace {

/// Entry (i, j) is coordinate i of the coefficient of y^(j) in the concomitant of y and h^p w. That p-th power is a
/// constant, and clears the poles that the tower's denominator h brings.
Polys concomitantIn(const PolyOperator& b, const TowerMap& w) {
  const Index order = b.order();
  const Poly& h = w.tower.denominator();
  const Index p = h.field().characteristic();
  const Polys solution = multiplyMatrices(w.entries, {pow(h, (order + p - 2) / p).frobenius()}, 1);
  std::vector<Polys> columns(order, multiplyMatrices(solution, {b.lead()}, 1));
  for (Index j = order - 1; j > 0; --j) {
    Polys derivative = w.tower.next(columns[j], 0);
    divideAll(derivative, h);
    columns[j - 1] = multiplyMatrices(solution, {b[j]}, 1);
    std::ranges::transform(columns[j - 1], derivative, columns[j - 1].begin(), std::minus());
  }
  return PolyMatrix::fromColumns(columns).entries();
}

std::vector<RationalVector> throughTowers(const PolyOperator& a, const PolyOperator& b, const PolyOperator& adjoint,
                                          const Components& ofAdjoint) {
  const Field& field = a.field();
  requireSize(size::sections(field.characteristic(), field.degree(), b.order(), std::max(a.degreeX(), b.degreeX())),
              "the solutions");
  std::vector<RationalVector> maps;
  const Poly poles = a.lead() * b.lead();
  std::atomic<Index> words = 0; // older libc++ cannot add to an atomic double
  for (const Component& component : ofAdjoint) {
    std::vector<Polys> solutions;
    Index height = 0;
    for (const TowerMap& w : summandMaps(adjoint, component)) {
      if (std::exchange(height, w.tower.rank()) != w.tower.rank()) {
        solutions = polynomialSolutions(w.tower.dual().killedBy(a));
      }
      if (solutions.empty()) {
        continue;
      }
      Polys pairing = concomitantIn(b, w);
      const Index degree = maxDegree(pairing);
      const Index count = std::ssize(solutions);
      requireSize(size::table(b.order(), maxDegree(solutions.back()) + degree, field.degree()), "the solutions");
      const Multiplier into(std::move(pairing), b.order(), 2 * degree + 1);
      Phase phase("the homomorphisms, in lowest terms");
      maps.resize(maps.size() + count, RationalVector(field));
      // Each product holds a large p-th power, so it is reduced at once.
      parallelFor(
          count, size::table(degree, tuning::gcdNanoseconds),
          [&](Index k) {
            RationalVector map =
                withSmallPoles(into.after(solutions[k], 0, maxDegree(solutions[k]) + degree + 1), poles);
            requireSize(words += std::lround(size::table(b.order(), map.degreeX(), field.degree())), "the solutions");
            maps[maps.size() - count + k] = std::move(map);
          },
          &phase);
    }
  }
  return maps;
}

} // namespace

std::vector<RationalVector> homomorphismsBySections(const PolyOperator& a, const PolyOperator& b) {
  const Field& field = a.field();
  requireSize(size::sections(field.characteristic(), field.degree(), a.order() * b.order(), a.degreeX()),
              "the solutions");
  std::vector<Polys> solutions = polynomialSolutions(Connection::ofOperator(b).killedBy(a));
  std::vector<RationalVector> maps(solutions.size(), RationalVector(field));
  parallelFor(std::ssize(maps), size::table(field.characteristic(), tuning::gcdNanoseconds),
              [&](Index k) { maps[k] = withSmallPoles(std::move(solutions[k]), a.lead() * b.lead()); });
  return maps;
}

std::vector<RationalVector> homomorphismsByTowers(const PolyOperator& a, const PolyOperator& b) {
  const PolyOperator adjoint = Operator(b).adjoint().numerator();
  return throughTowers(a, b, adjoint, componentsOfOperator(adjoint));
}

std::vector<RationalVector> allHomomorphisms(const PolyOperator& a, const PolyOperator& b) {
  if (b.order() >= tuning::towerMapOrder) {
    const PolyOperator adjoint = Operator(b).adjoint().numerator();
    const Components components = componentsOfOperator(adjoint);
    if (std::ranges::all_of(components, [&](const Component& each) {
          return 2 * each.simpleRank() * std::max<Index>(each.curve.degreeX(), 1) <= b.degreeX();
        })) {
      return throughTowers(a, b, adjoint, components);
    }
  }
  return homomorphismsBySections(a, b);
}

} // namespace priccati::internal
