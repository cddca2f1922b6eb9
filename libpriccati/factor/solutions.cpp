#include "factor/solutions.hpp"

#include <algorithm>

#include "connection/charpoly.hpp"
#include "connection/curvature.hpp"
#include "connection/homomorphisms.hpp"
#include "connection/sections.hpp"
#include "connection/small_poles.hpp"
#include "connection/small_sections.hpp"
#include "factor/factor.hpp"
#include "factor/large_factors.hpp"

namespace priccati::internal {

namespace {

/// The homomorphisms from the module of one operator to that of another, each as the image of 1.
class Homomorphisms {
public:
  Homomorphisms(const Bivariate& source, const Bivariate& target)
      : source_(source), target_(target), module_(Connection::ofOperator(target)),
        poles_(source.lead() * target.lead()) {}

  std::vector<Fraction> small() const {
    return smallSolutions(source_, module_, source_.degreeY() * target_.degreeY());
  }

  /// A basis that starts with the given independent ones.
  std::vector<Fraction> completed(std::vector<Fraction> known) const {
    const Index count = std::ssize(known);
    if (count == source_.degreeY() * target_.degreeY() || count == dimensionBound()) {
      return known;
    }
    requireLinearSize(source_.degreeY() * target_.degreeY(), source_.degreeX(), source_.field(), "the solutions");
    std::vector<Fraction> all;
    for (Polys& solution : polynomialSolutions(module_.killedBy(source_))) {
      all.emplace_back(Bivariate(source_.field(), std::move(solution)));
    }
    const Index missing = std::ssize(all) - count;
    // Homomorphisms that are independent over the constants are so over F_q(x).
    std::vector<Fraction> basis = chooseIndependent<Fraction>(
        {{std::move(known), count}, {std::move(all), missing}}, poles_, [&](const Fraction& map, const Point& point) {
          const Matrix matrix = matrixAt(map, point);
          Matrix row(point.field(), 0, matrix.rows() * matrix.columns());
          row.appendRow(matrix.words());
          return row;
        });
    for (auto each = basis.begin() + count; each != basis.end(); ++each) {
      *each = withSmallPoles(each->numerator().rows(), poles_);
    }
    return basis;
  }

  /// One of the maps or of a few random combinations that is invertible at a random point, and so invertible.
  std::optional<Fraction> findInvertible(const std::vector<Fraction>& maps, Index attempt) const {
    constexpr Index combinations = 8;
    const Field& field = source_.field();
    const Point point = randomPoint(poles_, attempt);
    const auto isInvertible = [&](const Fraction& map) { return matrixAt(map, point).rank() == module_.rank(); };
    if (const auto found = std::find_if(maps.begin(), maps.end(), isInvertible); found != maps.end()) {
      return *found;
    }
    for (Index k = 0; k < combinations && maps.size() > 1; ++k) {
      Fraction sum(field);
      for (const Fraction& map : maps) {
        sum = sum + map * Fraction(Poly::random(field, attempt + 1).frobenius());
      }
      if (isInvertible(sum)) {
        return sum;
      }
    }
    return std::nullopt;
  }

private:
  Matrix matrixAt(const Fraction& map, const Point& point) const {
    return module_.jets(map.numerator().rows(module_.rank()), map.denominator(), source_.degreeY(), point);
  }

  /// The maps that commute with psi at a point are at least as many as the homomorphisms.
  Index dimensionBound() const {
    const Point point = randomPoint(poles_, 0);
    const Poly one = Poly::one(point.field());
    const Connection from({PolyMatrix(curvatureAt(source_, point)), one});
    const Connection to = source_ == target_ ? from : Connection({PolyMatrix(curvatureAt(target_, point)), one});
    const Matrix commutator = Connection::maps(from, to).numerator().coefficient(0);
    return commutator.rows() - commutator.rank();
  }

  Bivariate source_;
  Bivariate target_;
  Connection module_;

  Poly poles_;
};

std::vector<Fraction> basisOfHomomorphisms(const Bivariate& source, const Bivariate& target) {
  if (source.degreeY() == 0) {
    return {};
  }
  const Homomorphisms maps(source, target);
  return maps.completed(maps.small());
}

} // namespace

std::vector<Operator> rationalSolutions(const Operator& op) {
  const Bivariate symbol = primitiveSymbol(op);
  std::vector<Operator> result;
  for (const Fraction& solution : basisOfHomomorphisms(symbol, Bivariate::y(op.field()))) {
    result.emplace_back(solution * Fraction(Poly(solution.numerator()[0].lead().inverse())));
  }
  return result;
}

std::vector<Operator> eigenring(const Operator& op) {
  const Bivariate symbol = primitiveSymbol(op);
  std::vector<Operator> result;
  for (Fraction& map : basisOfHomomorphisms(symbol, symbol)) {
    result.emplace_back(std::move(map));
  }
  return result;
}

std::optional<Operator> isomorphism(const Operator& a, const Operator& b) {
  const Bivariate source = primitiveSymbol(a);
  const Bivariate target = primitiveSymbol(b);
  if (source == target) {
    return Operator::one(a.field());
  }
  if (a.order() != b.order()) {
    return std::nullopt;
  }
  const Homomorphisms maps(source, target);
  std::vector<Fraction> basis = maps.small();
  if (const auto map = maps.findInvertible(basis, 0)) {
    return Operator(*map);
  }
  if (characteristicPolynomial(source).primitive() != characteristicPolynomial(target).primitive()) {
    return std::nullopt;
  }
  basis = maps.completed(std::move(basis));
  for (Index attempt = 0;; ++attempt) {
    if (const auto map = maps.findInvertible(basis, attempt)) {
      return Operator(*map);
    }
    // dim End(A) + dim End(B) - 2 dim Hom(A,B) is a sum of squares that vanishes just when the summands agree.
    if (attempt == 0 && (basisOfHomomorphisms(source, source).size() != basis.size() ||
                         basisOfHomomorphisms(target, target).size() != basis.size())) {
      return std::nullopt;
    }
  }
}

} // namespace priccati::internal
