#include "connection/large_maps.hpp"

#include "connection/homomorphisms.hpp"
#include "connection/sections.hpp"
#include "connection/small_poles.hpp"
#include "core/parallel.hpp"

#include <algorithm>
#include <atomic>

namespace priccati::internal {

namespace {

/// Without the zeros of a solution, which in a tower are many.
Poly paired(const Polys& solution, const Polys& dual) {
  Polys left;
  Polys right;
  for (Index i = 0; i < std::ssize(solution); ++i) {
    if (!solution[i].isZero()) {
      left.push_back(solution[i]);
      right.push_back(dual[i]);
    }
  }
  return std::move(multiplyMatrices(left, right, std::ssize(left))[0]);
}

/// Entry j of each is a solution, paired with the coefficient of y^(j) in the concomitant of y and h^p w. That p-th
/// power is a constant, and clears the poles that the tower's denominator h brings. The whole concomitant would be
/// larger than the result, so only one coefficient is held at a time.
std::vector<Polys> pairedWithConcomitant(const std::vector<Polys>& solutions, const PolyOperator& b,
                                         const TowerMap& w) {
  const Index order = b.order();
  const Poly& h = w.tower.denominator();
  const Index p = h.field().characteristic();
  const Index count = std::ssize(solutions);
  const Polys scaled = multiplyMatrices(w.entries, {pow(h, (order + p - 2) / p).frobenius()}, 1);
  std::vector<Polys> result(count, Polys(order, Poly(h.field())));
  Polys column = multiplyMatrices(scaled, {b.lead()}, 1);
  Phase phase("the homomorphisms, from the solutions in a tower");
  std::atomic<Index> words = 0; // older libc++ cannot add to an atomic double
  for (Index j = order - 1;; --j) {
    parallelFor(count, size::table(column.size(), maxDegree(column), tuning::quotientNanoseconds), [&](Index k) {
      Poly& entry = result[count - 1 - k][j];
      entry = paired(solutions[count - 1 - k], column);
      requireSize(words += std::ssize(entry.words()), "the solutions");
    });
    phase.progress(order - j, order);
    if (j == 0) {
      return result;
    }
    Polys derivative = w.tower.next(column, 0);
    divideAll(derivative, h);
    column = multiplyMatrices(scaled, {b[j]}, 1);
    std::ranges::transform(column, derivative, column.begin(), std::minus());
  }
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
      std::vector<Polys> products = pairedWithConcomitant(solutions, b, w);
      const Index count = std::ssize(solutions);
      Phase phase("the homomorphisms, in lowest terms");
      maps.resize(maps.size() + count, RationalVector(field));
      parallelFor(
          count, size::table(maxDegree(products.back()), tuning::gcdNanoseconds),
          [&](Index k) {
            RationalVector map = withSmallPoles(std::move(products[count - 1 - k]), poles);
            requireSize(words += std::lround(size::table(b.order(), map.degreeX(), field.degree())), "the solutions");
            maps[maps.size() - 1 - k] = std::move(map);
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
